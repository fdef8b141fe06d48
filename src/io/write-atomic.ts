// Replaces a file by writing another beside it and renaming that, so that its path never shows a part of either.
import type { BigIntStats } from "node:fs";
import { ByteStringError } from "../core/index.js";
import type { Blocks } from "./blocks.js";
import { folderOf, followLinks, statIfPresent, temporaryIn } from "./locate.js";
import type { HostPath } from "./path.js";
import { call, closing, fs, quietly, tolerating, type Job } from "./system.js";

const PERMISSION_BITS = 0o7777;

/** How a system says that it cannot sync a folder, or that this user cannot read one. */
const CANNOT_SYNC = ["EACCES", "EINVAL", "EISDIR", "ENOTSUP", "EPERM"];

function* copyAccess(old: BigIntStats, descriptor: number): Job<void> {
  const fresh = yield* call("fstat", descriptor, { bigint: true });
  // Only root may give a file away, but others may still be able to keep its group.
  if (fresh.gid !== old.gid) yield* quietly(call("fchown", descriptor, Number(fresh.uid), Number(old.gid)));
  if (fresh.uid !== old.uid) yield* quietly(call("fchown", descriptor, Number(old.uid), Number(old.gid)));
  // This comes last, since a write or a change of owner clears the set-user-ID bit.
  if (fresh.mode !== old.mode) yield* call("fchmod", descriptor, Number(old.mode) & PERMISSION_BITS);
}

function* writeDurably(descriptor: number, blocks: Blocks, old: BigIntStats | undefined): Job<void> {
  yield* blocks.writeTo(descriptor);
  if (old !== undefined) yield* copyAccess(old, descriptor);
  yield* call("fsync", descriptor);
}

function* syncFolder(folder: HostPath): Job<void> {
  const descriptor = yield* call("open", folder, "r");
  yield* closing(descriptor, call("fsync", descriptor));
}

export function* writeAtomically(operation: string, path: HostPath, blocks: Blocks): Job<void> {
  const old = yield* statIfPresent(path);
  // A directory goes on, to fail with the system's own error.
  if (old !== undefined && !old.isFile() && !old.isDirectory()) {
    throw new ByteStringError(
      `${operation}: the option atomic needs a file, and ${String(path)} is a pipe or a device`,
    );
  }
  // A rename asks only the folder's leave, and would replace a read-only file.
  if (old !== undefined) yield* call("access", path, fs.constants.W_OK);

  const target = yield* followLinks(path);
  const folder = folderOf(target);
  const draft = temporaryIn(folder);
  const descriptor = yield* call("open", draft, "wx", old === undefined ? 0o666 : 0o600);
  try {
    yield* closing(descriptor, writeDurably(descriptor, blocks, old));
    yield* call("rename", draft, target);
  } catch (error) {
    yield* quietly(call("unlink", draft));
    throw error;
  }
  yield* tolerating(CANNOT_SYNC, syncFolder(folder));
}
