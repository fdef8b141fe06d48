// A lazy value may throw halfway, or be read from the very file that it is written to. So an existing file is not
// touched until the whole value has been computed, in memory or in a spool file. It is then written in place rather
// than replaced, which keeps its permissions, owner, attributes and links, symbolic or hard.
import { ByteStringError, type ByteLike } from "../core/index.js";
import { chunksOf, force, LazyByteString, type Chunks } from "../lazy/index.js";
import { Accumulator, borrow, strict } from "../strict/index.js";
import { hostPath, type FilePath, type HostPath } from "./path.js";
import { fill } from "./read-file.js";
import { call, closing, codeOf, fs, runAsync, runBlocking, writeAll, type Job } from "./system.js";

/** Smaller chunks are gathered into writes of this size. A value that fits in one needs no spool file. */
const BLOCK_SIZE = 2 ** 20;

/** A value, read a block at a time. */
class Blocks {
  constructor(private rest: Chunks) {}

  get isEnded(): boolean {
    return (this.rest = force(this.rest)) === undefined;
  }

  next(): Uint8Array {
    const gathered = new Accumulator();
    for (let cell; gathered.length < BLOCK_SIZE && (cell = force(this.rest));) {
      const { head } = cell;
      this.rest = cell.tail;
      if (gathered.length === 0 && (head.length >= BLOCK_SIZE || cell.tail === undefined)) return head.unsafeView();
      gathered.append(head.bytes, head.start, head.end);
    }
    return strict(gathered.take()).unsafeView();
  }

  *writeTo(descriptor: number, first?: Uint8Array): Job<void> {
    for (let block = first ?? this.next(); block.length > 0; block = this.next()) yield* writeAll(descriptor, block);
  }
}

/** Opens a new spool file beside its target, where there is room for it; or else in the temporary folder. */
function* openSpool(target: HostPath): Job<readonly [HostPath, number]> {
  const suffix = `.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    const beside = Buffer.concat([fs.realpathSync.native(target, "buffer"), Buffer.from(suffix)]);
    return [beside, yield* call("open", beside, "wx+", 0o600)];
  } catch {
    const elsewhere = `${process.getBuiltinModule("node:os").tmpdir()}/bytestring${suffix}`;
    return [elsewhere, yield* call("open", elsewhere, "wx+", 0o600)];
  }
}

function* copyFile(from: number, to: number): Job<void> {
  const buffer = new Uint8Array(BLOCK_SIZE);
  for (let position = 0, count; (count = yield* fill(from, buffer, position)) > 0; position += count) {
    yield* writeAll(to, buffer.subarray(0, count));
  }
}

function* writeExisting(
  operation: string,
  path: HostPath,
  descriptor: number,
  blocks: Blocks,
  append: boolean,
): Job<void> {
  // A pipe or a device has no old content to protect, and may be given an endless value.
  if (!(yield* call("fstat", descriptor, { bigint: true })).isFile()) return yield* blocks.writeTo(descriptor);
  const first = blocks.next();
  if (blocks.isEnded) {
    if (!append) yield* call("ftruncate", descriptor, 0);
    return yield* writeAll(descriptor, first);
  }
  const [spoolPath, spool] = yield* openSpool(path);
  let keepSpool = false;
  try {
    yield* blocks.writeTo(spool, first);
    keepSpool = true;
    if (!append) yield* call("ftruncate", descriptor, 0);
    yield* copyFile(spool, descriptor);
    keepSpool = false;
  } catch (cause) {
    if (!keepSpool) throw cause;
    throw new ByteStringError(`${operation}: ${String(cause)}; the new content is whole in ${String(spoolPath)}`, {
      cause,
    });
  } finally {
    yield* call("close", spool);
    if (!keepSpool) yield* call("unlink", spoolPath);
  }
}

function* write(operation: string, path: FilePath, blocks: Blocks, append: boolean): Job<void> {
  const name = hostPath(operation, path);
  const { O_APPEND, O_CREAT, O_EXCL, O_WRONLY } = fs.constants;
  const flags = O_WRONLY | O_CREAT | (append ? O_APPEND : 0);
  let descriptor: number;
  let isNew = false;
  try {
    // Others may be appending to a new log too, so that is never this call's own to remove.
    descriptor = yield* call("open", name, append ? flags : flags | O_EXCL);
    isNew = !append;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    descriptor = yield* call("open", name, flags);
  }
  try {
    yield* closing(
      descriptor,
      isNew ? blocks.writeTo(descriptor) : writeExisting(operation, name, descriptor, blocks, append),
    );
  } catch (error) {
    // Half a file would pass for a whole one.
    if (isNew) yield* call("unlink", name);
    throw error;
  }
}

/** A blocking write is done before the caller could change a `Uint8Array`, and so need not copy it. */
function borrowed(operation: string, bytes: ByteLike): Chunks {
  return chunksOf(operation, bytes instanceof LazyByteString ? bytes : strict(borrow(operation, bytes)));
}

/**
 * Replaces the content of a file, or creates it. A lazy value may come from the same file, and if it throws the old
 * file stays whole. O(n) in constant memory; copies a `Uint8Array`.
 */
export async function writeFile(path: FilePath, bytes: ByteLike): Promise<void> {
  return runAsync(write("writeFile", path, new Blocks(chunksOf("writeFile", bytes)), false));
}

/** `writeFile`, blocking. O(n) in constant memory. */
export function writeFileSync(path: FilePath, bytes: ByteLike): void {
  runBlocking(write("writeFileSync", path, new Blocks(borrowed("writeFileSync", bytes)), false));
}

/** Adds to the end of a file, or creates it, with the guarantees and the costs of `writeFile`. */
export async function appendFile(path: FilePath, bytes: ByteLike): Promise<void> {
  return runAsync(write("appendFile", path, new Blocks(chunksOf("appendFile", bytes)), true));
}

/** `appendFile`, blocking. O(n) in constant memory. */
export function appendFileSync(path: FilePath, bytes: ByteLike): void {
  runBlocking(write("appendFileSync", path, new Blocks(borrowed("appendFileSync", bytes)), true));
}
