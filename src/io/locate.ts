// Where a path leads. A name may be any bytes, so it is taken apart as Latin-1, which keeps each of them.
import type { BigIntStats } from "node:fs";
import type { HostPath } from "./path.js";
import { call, codeOf, fs, tolerating, type Job } from "./system.js";

function toLatin1(path: HostPath): string {
  const name = path instanceof URL ? process.getBuiltinModule("node:url").fileURLToPath(path) : path;
  return Buffer.from(name).toString("latin1");
}

function realPath(path: string): string {
  return toLatin1(fs.realpathSync.native(Buffer.from(path, "latin1"), "buffer"));
}

/** The real path of a file, through symbolic links. The file need not exist, but its folder must. */
export function* followLinks(path: HostPath): Job<Buffer> {
  const paths = process.getBuiltinModule("node:path");
  for (let name = toLatin1(path); ;) {
    try {
      return Buffer.from(realPath(name), "latin1");
    } catch (error) {
      if (codeOf(error) !== "ENOENT" || name === "" || name.endsWith(paths.sep)) throw error;
    }
    const folder = realPath(paths.dirname(name));
    const place = Buffer.from(paths.join(folder, paths.basename(name)), "latin1");
    const link = yield* tolerating(["ENOENT", "EINVAL"], call("readlink", place, { encoding: "buffer" }));
    if (link === undefined) return place;
    const target = toLatin1(Buffer.from(link));
    // `join` would cancel a `..` against the name before it, which may be a link too.
    name = paths.isAbsolute(target) ? target : folder + paths.sep + target;
  }
}

export function folderOf(file: Buffer): Buffer {
  return Buffer.from(process.getBuiltinModule("node:path").dirname(toLatin1(file)), "latin1");
}

/** A new name in a folder. It leaves out the name of the target, which may be as long as a name can be. */
export function temporaryIn(folder: HostPath): Buffer {
  const name = `bytestring-${Math.random().toString(36).slice(2)}.tmp`;
  return Buffer.from(process.getBuiltinModule("node:path").join(toLatin1(folder), name), "latin1");
}

export function statIfPresent(path: HostPath): Job<BigIntStats | undefined> {
  return tolerating(["ENOENT"], call("stat", path, { bigint: true }));
}

export function isSameFile(one: BigIntStats, other: BigIntStats): boolean {
  return one.dev === other.dev && one.ino === other.ino;
}
