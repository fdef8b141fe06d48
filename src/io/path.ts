import { excerpt, wrongType } from "../core/index.js";
import { findLoneSurrogate } from "../kernels/index.js";
import { OsString } from "../os/index.js";

/** The name of a file. A string goes through `encodeFS`, so the result of `decodeFS` names the same file. */
export type FilePath = string | URL | OsString;

/** A path as `node:fs` takes it. */
export type HostPath = string | URL | Buffer;

export function hostPath(operation: string, path: FilePath): HostPath {
  if (path instanceof URL) return path;
  // `node:fs` would take a number as a descriptor.
  if (typeof path !== "string" && !(path instanceof OsString))
    throw wrongType(operation, "a string, a URL or an OsString", path);
  const text = path.toString();
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new RangeError(`${operation}: the path ${excerpt(text)} has a NUL at index ${nul}`);
  if (findLoneSurrogate(text) < 0) return text;
  // Node would put U+FFFD in place of a lone surrogate, and so name another file. It does take a name as bytes, but
  // not on Windows, and Deno never does: there `decodeUtf` refuses the name.
  const exact = OsString.encodeFS(text);
  return exact.platform === "posix" && !("Deno" in globalThis)
    ? Buffer.from(exact.toBytes().toUint8Array())
    : exact.decodeUtf();
}
