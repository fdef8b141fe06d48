// How a path is taken apart and put together, under POSIX or Windows rules. Paths here are plain or packed strings:
// every character with a meaning is ASCII, so the same code serves both. No pattern can backtrack far.

type Pair = readonly [string, string];

const LETTER_DRIVE = /^[a-z]:[\\/]*/i;

/** `\\?\UNC\host\` or `\\?\C:\`, then `\\host\`. */
const LONG_DRIVE = /^[\\/]{2}\?[\\/](?:unc[\\/][^\\/]*|[a-z]:)[\\/]*/i;
const SHARE_DRIVE = /^[\\/]{2}[^\\/]*[\\/]*/;

/** `\\?\UNC\host\share`, whose last element is a share rather than a file. */
const LONG_SHARE = /^[\\/]{2}\?[\\/]unc[\\/][^\\/]*(?<!:)[\\/]+[^\\/]+$/i;

function cut(text: string, at: number): Pair {
  return [text.slice(0, at), text.slice(at)];
}

export function isLongDrive(drive: string): boolean {
  return LONG_DRIVE.test(drive);
}

export function isLetterDrive(drive: string): boolean {
  return LETTER_DRIVE.test(drive);
}

export class PathSyntax {
  readonly separator: string;
  readonly #element: RegExp;

  constructor(readonly windows: boolean) {
    this.separator = windows ? "\\" : "/";
    this.#element = windows ? /[^\\/]+[\\/]*|[\\/]+/g : /[^/]+\/*|\/+/g;
  }

  isSeparator(char: string | undefined): boolean {
    return char === "/" || char === this.separator;
  }

  /** The length without the separators at the end. */
  trimmedLength(path: string): number {
    let end = path.length;
    while (this.isSeparator(path[end - 1])) end--;
    return end;
  }

  splitDrive(path: string): Pair {
    const drive = this.windows
      ? (LETTER_DRIVE.exec(path) ?? LONG_DRIVE.exec(path) ?? SHARE_DRIVE.exec(path))
      : /^\/+/.exec(path);
    return cut(path, drive?.[0].length ?? 0);
  }

  hasDrive(path: string): boolean {
    return this.splitDrive(path)[0] !== "";
  }

  isDrive(path: string): boolean {
    return path !== "" && this.splitDrive(path)[1] === "";
  }

  /** `C:` with no separator, which stands for that drive's working directory. */
  isRelativeDrive(drive: string): boolean {
    return this.windows && drive.length === 2 && isLetterDrive(drive);
  }

  isRelative(path: string): boolean {
    const [drive] = this.splitDrive(path);
    return drive === "" || this.isRelativeDrive(drive);
  }

  hasTrailingSeparator(path: string): boolean {
    return this.isSeparator(path.at(-1));
  }

  dropTrailingSeparator(path: string): string {
    if (!this.hasTrailingSeparator(path) || this.isDrive(path)) return path;
    return path.slice(0, this.trimmedLength(path)) || path.slice(-1);
  }

  /** The directory is empty when the path has none. */
  splitName(path: string): Pair {
    return cut(path, this.windows && LONG_SHARE.test(path) ? path.length : this.#lastElementStart(path));
  }

  splitFileName(path: string): Pair {
    const [directory, name] = this.splitName(path);
    return [directory || "./", name];
  }

  splitExtension(path: string): Pair {
    const dot = path.lastIndexOf(".");
    return cut(path, dot < this.#lastElementStart(path) ? path.length : dot);
  }

  splitExtensions(path: string): Pair {
    const dot = path.indexOf(".", this.splitName(path)[0].length);
    return cut(path, dot < 0 ? path.length : dot);
  }

  addExtension(path: string, extension: string): string {
    if (extension === "") return path;
    const [drive, rest] = this.splitDrive(path);
    return this.glue(drive, rest + withDot(extension));
  }

  /** The elements, each with the separators after it. */
  splitElements(path: string): string[] {
    return path.match(this.#element) ?? [];
  }

  splitPath(path: string): string[] {
    const [drive, rest] = this.splitDrive(path);
    return drive === "" ? this.splitElements(rest) : [drive, ...this.splitElements(rest)];
  }

  splitDirectories(path: string): string[] {
    return this.splitPath(path).map((element) => this.dropTrailingSeparator(element));
  }

  /** Joins two parts, whatever the second one is. */
  glue(first: string, second: string): string {
    return first === "" || second === "" ? first + second : first + this.#joint(first) + second;
  }

  /** Joins from the right. A part that starts at a root or a drive discards all before it. */
  joinPath(parts: readonly string[]): string {
    const backwards: string[] = [];
    // Two characters tell whether what has been joined starts at a drive.
    let front = "";
    for (let at = parts.length - 1; at >= 0 && !this.isSeparator(front[0]) && !this.hasDrive(front); at--) {
      const part = parts[at] === "" || front === "" ? parts[at] : parts[at] + this.#joint(parts[at]);
      backwards.push(part);
      front = (part.slice(0, 2) + front).slice(0, 2);
    }
    return backwards.reverse().join("");
  }

  splitSearchPath(list: string): string[] {
    if (!this.windows) return list.split(":").map((entry) => entry || ".");
    const entries = list.split(";").filter((entry) => entry !== "");
    return entries.map((entry) => (/^".*"$/s.test(entry) ? entry.slice(1, -1) : entry));
  }

  #lastElementStart(path: string): number {
    return Math.max(path.lastIndexOf("/") + 1, path.lastIndexOf(this.separator) + 1, this.splitDrive(path)[0].length);
  }

  #joint(first: string): string {
    return this.hasTrailingSeparator(first) || this.isRelativeDrive(first) ? "" : this.separator;
  }
}

export function withDot(extension: string): string {
  return extension.startsWith(".") ? extension : `.${extension}`;
}
