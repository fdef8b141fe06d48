import { checkIterable, wrongType } from "../core/index.js";
import { checkPackedLength, copyPacked } from "../short/index.js";
import { PosixString, WindowsString, type OsString } from "./constructors.js";
import type { OsStringBase } from "./os-string.js";
import { equalFilePath, makeRelative, normalise } from "./path-normal.js";
import { PathSyntax, withDot } from "./path-syntax.js";
import type { Paths } from "./path-types.js";
import { isValid, makeValid } from "./path-validity.js";
import { IS_WINDOWS } from "./platform.js";

type Result = string | readonly string[] | boolean | undefined;

/** The names of the functions whose arguments are all paths. */
type OnPaths =
  | Exclude<keyof Paths<never>, `${string}${"athSeparator" | "xtSeparator"}` | "pathSeparators" | "joinPath">
  | `${"has" | "add" | "drop"}TrailingPathSeparator`;

function onStrings(syntax: PathSyntax): Record<OnPaths, (first: string, second: string) => Result> {
  return {
    splitSearchPath: (list) => syntax.splitSearchPath(list),
    splitExtension: (path) => syntax.splitExtension(path),
    takeExtension: (path) => syntax.splitExtension(path)[1],
    dropExtension: (path) => syntax.splitExtension(path)[0],
    replaceExtension: (path, extension) => syntax.addExtension(syntax.splitExtension(path)[0], extension),
    addExtension: (path, extension) => syntax.addExtension(path, extension),
    hasExtension: (path) => syntax.splitName(path)[1].includes("."),
    splitExtensions: (path) => syntax.splitExtensions(path),
    takeExtensions: (path) => syntax.splitExtensions(path)[1],
    dropExtensions: (path) => syntax.splitExtensions(path)[0],
    replaceExtensions: (path, extension) => syntax.addExtension(syntax.splitExtensions(path)[0], extension),
    isExtensionOf: (extension, path) => syntax.splitExtensions(path)[1].endsWith(withDot(extension)),
    stripExtension(extension, path) {
      const suffix = extension && withDot(extension);
      return path.endsWith(suffix) ? path.slice(0, path.length - suffix.length) : undefined;
    },
    splitFileName: (path) => syntax.splitFileName(path),
    takeFileName: (path) => syntax.splitName(path)[1],
    dropFileName: (path) => syntax.splitFileName(path)[0],
    replaceFileName: (path, name) => syntax.joinPath([syntax.splitName(path)[0], name]),
    takeBaseName: (path) => syntax.splitExtension(syntax.splitName(path)[1])[0],
    replaceBaseName(path, name) {
      const [directory, old] = syntax.splitName(path);
      return syntax.glue(directory, syntax.addExtension(name, syntax.splitExtension(old)[1]));
    },
    takeDirectory: (path) => syntax.dropTrailingSeparator(syntax.splitFileName(path)[0]),
    replaceDirectory: (path, directory) => syntax.glue(directory, syntax.splitName(path)[1]),
    combine: (first, second) => syntax.joinPath([first, second]),
    splitPath: (path) => syntax.splitPath(path),
    splitDirectories: (path) => syntax.splitDirectories(path),
    splitDrive: (path) => syntax.splitDrive(path),
    joinDrive: (drive, path) => syntax.glue(drive, path),
    takeDrive: (path) => syntax.splitDrive(path)[0],
    hasDrive: (path) => syntax.hasDrive(path),
    dropDrive: (path) => syntax.splitDrive(path)[1],
    isDrive: (path) => syntax.isDrive(path),
    hasTrailingPathSeparator: (path) => syntax.hasTrailingSeparator(path),
    addTrailingPathSeparator: (path) => (syntax.hasTrailingSeparator(path) ? path : path + syntax.separator),
    dropTrailingPathSeparator: (path) => syntax.dropTrailingSeparator(path),
    normalise: (path) => normalise(syntax, path),
    equalFilePath: (a, b) => equalFilePath(syntax, a, b),
    makeRelative: (root, path) => makeRelative(syntax, root, path),
    isRelative: (path) => syntax.isRelative(path),
    isAbsolute: (path) => !syntax.isRelative(path),
    isValid: (path) => isValid(syntax, path),
    makeValid: (path) => makeValid(syntax, path),
  };
}

function isOneOf(operation: string, chars: readonly string[]): (char: string | number) => boolean {
  return (char) => {
    if (typeof char !== "string" && typeof char !== "number")
      throw wrongType(operation, "a character or an element", char);
    return chars.some((one) => one === char || one.charCodeAt(0) === char);
  };
}

function pathsFor<Os extends OsStringBase<Os>>(syntax: PathSyntax, empty: Os): Paths<Os> {
  /** Runs a function of strings on plain strings as they are, or on OS strings in their packed form. */
  function lift(operation: string, paths: readonly unknown[], f: (strings: string[]) => Result): unknown {
    if (paths.every((path) => typeof path === "string")) return f(paths as string[]);
    const result = f(paths.map((path) => empty.operand(operation, path)));
    const wrap = (packed: string): Os => {
      checkPackedLength(operation, packed.length);
      return empty.create(copyPacked(packed));
    };
    return typeof result === "string" ? wrap(result) : typeof result === "object" ? result.map(wrap) : result;
  }

  const lifted = Object.entries(onStrings(syntax)).map(([name, f]) => [
    name,
    (first: unknown, second: unknown) => lift(name, f.length === 1 ? [first] : [first, second], ([a, b]) => f(a, b)),
  ]);
  const pathSeparators = Object.freeze(syntax.windows ? ["\\", "/"] : ["/"]);
  const searchPathSeparator = syntax.windows ? ";" : ":";
  return Object.freeze({
    ...Object.fromEntries(lifted),
    joinPath: (parts: Iterable<unknown>) =>
      lift("joinPath", [...checkIterable("joinPath", parts)], (strings) => syntax.joinPath(strings)),
    pathSeparator: syntax.separator,
    pathSeparators,
    isPathSeparator: isOneOf("isPathSeparator", pathSeparators),
    searchPathSeparator,
    isSearchPathSeparator: isOneOf("isSearchPathSeparator", [searchPathSeparator]),
    extSeparator: ".",
    isExtSeparator: isOneOf("isExtSeparator", ["."]),
  }) as Paths<Os>;
}

/** The path functions under POSIX rules, on any host. */
export const posix: Paths<PosixString> = /* @__PURE__ */ pathsFor(new PathSyntax(false), PosixString.empty);

/** The path functions under Windows rules, on any host. */
export const windows: Paths<WindowsString> = /* @__PURE__ */ pathsFor(new PathSyntax(true), WindowsString.empty);

/** `windows` on Windows, and otherwise `posix`. */
export const path = (IS_WINDOWS ? windows : posix) as unknown as Paths<OsString>;
