// A value that has been computed to its end, so that writing it cannot throw halfway or read the file being written.
import { ByteStringError } from "../core/index.js";
import { BLOCK_SIZE, type Blocks } from "./blocks.js";
import { folderOf, followLinks, temporaryIn } from "./locate.js";
import type { HostPath } from "./path.js";
import { fill } from "./read-file.js";
import { call, closing, quietly, writeAll, type Job } from "./system.js";

export interface Content {
  readonly length: number;
  /** Hands the bytes from `start` to `end` to `write`, in order, each block with its offset. */
  copy(start: number, end: number, write: (block: Uint8Array, offset: number) => Job<void>): Job<void>;
  /** Leaves the content in a file that outlasts the call, and returns its path. */
  keep(): Job<HostPath>;
}

interface Spool {
  readonly path: HostPath;
  readonly descriptor: number;
}

function* openSpoolIn(folder: HostPath): Job<Spool> {
  const path = temporaryIn(folder);
  return { path, descriptor: yield* call("open", path, "wx+", 0o600) };
}

function temporaryFolder(): string {
  return process.getBuiltinModule("node:os").tmpdir();
}

/** Beside the target, since the temporary folder is often small; or there, if the target's folder is read-only. */
function* openSpoolFor(target: HostPath): Job<Spool> {
  try {
    return yield* openSpoolIn(folderOf(yield* followLinks(target)));
  } catch {
    return yield* openSpoolIn(temporaryFolder());
  }
}

/** `Content`'s `copy`, from a file. */
export function* copyRange(
  descriptor: number,
  start: number,
  end: number,
  write: (block: Uint8Array, offset: number) => Job<void>,
): Job<void> {
  const buffer = new Uint8Array(Math.min(BLOCK_SIZE, end - start));
  for (let offset = start; offset < end; offset += buffer.length) {
    const block = buffer.subarray(0, end - offset);
    const count = yield* fill(descriptor, block, offset);
    if (count < block.length)
      throw new ByteStringError(`a file was cut at offset ${offset + count} while it was copied`);
    yield* write(block, offset);
  }
}

function inMemory(bytes: Uint8Array): Content {
  return {
    length: bytes.length,
    copy: (start, end, write) => write(bytes.subarray(start, end), start),
    *keep(): Job<HostPath> {
      // The target's own disk has just failed.
      const { path, descriptor } = yield* openSpoolIn(temporaryFolder());
      try {
        yield* closing(descriptor, writeAll(descriptor, bytes));
        return path;
      } catch (error) {
        yield* quietly(call("unlink", path));
        throw error;
      }
    },
  };
}

/** Computes a value, in memory if it is one block and else in a spool file, and lends it to `use`. */
export function* withContent(target: HostPath, blocks: Blocks, use: (content: Content) => Job<void>): Job<void> {
  const first = blocks.next();
  if (blocks.isEnded) return yield* use(inMemory(first));
  const { path, descriptor } = yield* openSpoolFor(target);
  const spool = { isKept: false };
  try {
    yield* use({
      length: yield* blocks.writeTo(descriptor, first),
      copy: (start, end, write) => copyRange(descriptor, start, end, write),
      *keep(): Job<HostPath> {
        spool.isKept = true;
        yield* call("fsync", descriptor);
        return path;
      },
    });
  } finally {
    yield* quietly(call("close", descriptor));
    if (!spool.isKept) yield* quietly(call("unlink", path));
  }
}
