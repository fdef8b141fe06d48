/** What a path function gives back: an OS string if it was given any, and otherwise a plain string. */
export type PathKind<Given, Os> = [Given] extends [string] ? string : Os;

/**
 * The functions of Haskell's `System.FilePath`, for plain strings or the OS strings `Os`. They work on the text of a
 * path, and never look at the file system. Each is O(n) and copies. Where both kinds of string are given, the plain
 * ones go through `encodeFS`.
 */
export interface Paths<Os> {
  /** The separator that is written: `/`, or on Windows `\`. */
  readonly pathSeparator: string;
  /** The separators that are read. Windows has both. */
  readonly pathSeparators: readonly string[];
  /** Whether a character, or an element of an OS string, is one of `pathSeparators`. */
  readonly isPathSeparator: (char: string | number) => boolean;
  /** What separates the entries of `PATH`: `:`, or on Windows `;`. */
  readonly searchPathSeparator: string;
  /** Whether a character or an element is `searchPathSeparator`. */
  readonly isSearchPathSeparator: (char: string | number) => boolean;
  /** The dot. */
  readonly extSeparator: string;
  /** Whether a character or an element is the dot. */
  readonly isExtSeparator: (char: string | number) => boolean;
  /** `combine` of all the parts. */
  readonly joinPath: <P extends string | Os>(parts: Iterable<P>) => PathKind<P, Os>;
  /** The entries of a `PATH` variable. An empty one is `.` on POSIX, and is dropped on Windows. */
  readonly splitSearchPath: <P extends string | Os>(list: P) => PathKind<P, Os>[];
  /** Cuts before the last dot of the file name: `a.tar`, `.gz`. */
  readonly splitExtension: <P extends string | Os>(path: P) => readonly [PathKind<P, Os>, PathKind<P, Os>];
  /** The last extension with its dot, or nothing. */
  readonly takeExtension: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** All but the last extension. */
  readonly dropExtension: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** `dropExtension`, and then `addExtension`. */
  readonly replaceExtension: <A extends string | Os, B extends string | Os>(
    path: A,
    extension: B,
  ) => PathKind<A | B, Os>;
  /** Adds an extension, whose dot may be left out. */
  readonly addExtension: <A extends string | Os, B extends string | Os>(path: A, extension: B) => PathKind<A | B, Os>;
  /** Whether the file name has a dot. */
  readonly hasExtension: (path: string | Os) => boolean;
  /** Cuts before the first dot of the file name: `a`, `.tar.gz`. */
  readonly splitExtensions: <P extends string | Os>(path: P) => readonly [PathKind<P, Os>, PathKind<P, Os>];
  /** All the extensions. */
  readonly takeExtensions: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** All but the extensions. */
  readonly dropExtensions: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** `dropExtensions`, and then `addExtension`. */
  readonly replaceExtensions: <A extends string | Os, B extends string | Os>(
    path: A,
    extension: B,
  ) => PathKind<A | B, Os>;
  /** Whether the path's extensions end with this one. */
  readonly isExtensionOf: (extension: string | Os, path: string | Os) => boolean;
  /** The path without an extension, or `undefined` if it does not end with that. */
  readonly stripExtension: <A extends string | Os, B extends string | Os>(
    extension: A,
    path: B,
  ) => PathKind<A | B, Os> | undefined;
  /** The directory with its separator, `./` if there is none; and the file name. */
  readonly splitFileName: <P extends string | Os>(path: P) => readonly [PathKind<P, Os>, PathKind<P, Os>];
  /** What follows the last separator or the drive. */
  readonly takeFileName: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** The first half of `splitFileName`. */
  readonly dropFileName: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** `combine` of the directory with another name. */
  readonly replaceFileName: <A extends string | Os, B extends string | Os>(path: A, name: B) => PathKind<A | B, Os>;
  /** The file name without its last extension. */
  readonly takeBaseName: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Replaces the base name, and keeps the directory and the extension. */
  readonly replaceBaseName: <A extends string | Os, B extends string | Os>(path: A, name: B) => PathKind<A | B, Os>;
  /** One level up, with no separator at the end but that of a root. */
  readonly takeDirectory: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** The file name in another directory. */
  readonly replaceDirectory: <A extends string | Os, B extends string | Os>(
    path: A,
    directory: B,
  ) => PathKind<A | B, Os>;
  /** Joins two paths. A second one that starts at a root or a drive *replaces* the first, so this is no sandbox. */
  readonly combine: <A extends string | Os, B extends string | Os>(first: A, second: B) => PathKind<A | B, Os>;
  /** The drive and the elements, each with its separators, so that they concatenate to the path. */
  readonly splitPath: <P extends string | Os>(path: P) => PathKind<P, Os>[];
  /** `splitPath`, without the separators. */
  readonly splitDirectories: <P extends string | Os>(path: P) => PathKind<P, Os>[];
  /** The drive, such as `C:\`, `\\host\` or on POSIX `/`; and the rest. */
  readonly splitDrive: <P extends string | Os>(path: P) => readonly [PathKind<P, Os>, PathKind<P, Os>];
  /** Reverses `splitDrive`. */
  readonly joinDrive: <A extends string | Os, B extends string | Os>(drive: A, path: B) => PathKind<A | B, Os>;
  /** The first half of `splitDrive`. */
  readonly takeDrive: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Whether the path starts with a drive. */
  readonly hasDrive: (path: string | Os) => boolean;
  /** The second half of `splitDrive`. */
  readonly dropDrive: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Whether the path is a drive and no more. */
  readonly isDrive: (path: string | Os) => boolean;
  /** Whether the path ends with a separator. */
  readonly hasTrailingPathSeparator: (path: string | Os) => boolean;
  /** Adds a separator at the end, if there is none. */
  readonly addTrailingPathSeparator: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Takes the separators off the end, unless the path is a root or a drive. */
  readonly dropTrailingPathSeparator: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Drops `.` and repeated separators. It keeps `..`, which may follow a symbolic link. */
  readonly normalise: <P extends string | Os>(path: P) => PathKind<P, Os>;
  /** Whether two paths have one normal form, but for a last separator and, on Windows, case. */
  readonly equalFilePath: (a: string | Os, b: string | Os) => boolean;
  /** The part of a path below a root, or the path itself if it is not below. It never adds `..`. */
  readonly makeRelative: <A extends string | Os, B extends string | Os>(root: A, path: B) => PathKind<A | B, Os>;
  /** Whether the path depends on a working directory or, on Windows, a current drive. */
  readonly isRelative: (path: string | Os) => boolean;
  /** Whether the path is not relative. */
  readonly isAbsolute: (path: string | Os) => boolean;
  /** Whether the path is not empty and has no NUL; nor, on Windows, a forbidden character or a name such as `CON`. */
  readonly isValid: (path: string | Os) => boolean;
  /** Mends what `isValid` refuses, mostly with `_`. */
  readonly makeValid: <P extends string | Os>(path: P) => PathKind<P, Os>;
}
