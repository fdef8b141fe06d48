// OS strings, which hold any file name, and the path functions on them.
export { osstr, OsString, PosixString, pstr, WindowsString, type OsStringConstructor } from "./constructors.js";
export type { PathKind, Paths } from "./path-types.js";
export { path, posix, windows } from "./paths.js";
