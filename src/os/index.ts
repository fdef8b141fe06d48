export { osstr, OsString, PosixString, pstr, WindowsString, type OsStringConstructor } from "./constructors.js";
export type { PathKind, Paths } from "./path-types.js";
export { path, posix, windows } from "./paths.js";
