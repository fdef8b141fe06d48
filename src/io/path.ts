import { excerpt, wrongType } from "../core/index.js";

/** The name of a file. */
export type FilePath = string | URL;

/** A path as `node:fs` takes it. */
export type HostPath = string | URL | Buffer;

export function hostPath(operation: string, path: FilePath): HostPath {
  if (path instanceof URL) return path;
  // `node:fs` would take a number as a descriptor.
  if (typeof path !== "string") throw wrongType(operation, "a path", path);
  const nul = path.indexOf("\0");
  if (nul >= 0) throw new RangeError(`${operation}: the path ${excerpt(path)} has a NUL at index ${nul}`);
  return path;
}
