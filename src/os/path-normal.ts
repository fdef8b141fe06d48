// Normal forms of paths, and comparisons by them. Nothing here looks at the file system.
import { isLetterDrive, type PathSyntax } from "./path-syntax.js";

/** Each character on its own, so that neither its neighbours nor the length matter. */
function foldCase(syntax: PathSyntax, path: string): string {
  if (!syntax.windows) return path;
  return path.replace(/\p{Changes_When_Lowercased}/gu, (char) =>
    String.fromCodePoint(char.toLowerCase().codePointAt(0) ?? 0),
  );
}

function normaliseDrive(syntax: PathSyntax, drive: string): string {
  if (!syntax.windows) return drive.slice(0, 1);
  const withBackslashes = drive.replaceAll("/", "\\");
  return isLetterDrive(drive) ? withBackslashes.slice(0, 3).toUpperCase() : withBackslashes;
}

export function normalise(syntax: PathSyntax, path: string): string {
  const [drive, rest] = syntax.splitDrive(path);
  const elements = syntax.splitDirectories(rest).filter((element) => element !== ".");
  if (syntax.isSeparator(rest[0]) && syntax.trimmedLength(elements[0]) === 0) elements[0] = syntax.separator;
  const result = syntax.glue(normaliseDrive(syntax, drive), syntax.joinPath(elements)) || ".";
  const namesDirectory = syntax.hasTrailingSeparator(rest.endsWith(".") ? rest.slice(0, -1) : rest);
  const needsSeparator = namesDirectory && !syntax.hasTrailingSeparator(result) && !syntax.isRelativeDrive(drive);
  return needsSeparator ? result + syntax.separator : result;
}

export function equalFilePath(syntax: PathSyntax, a: string, b: string): boolean {
  const key = (path: string): string => syntax.dropTrailingSeparator(foldCase(syntax, normalise(syntax, path)));
  return a === b || key(a) === key(b);
}

/** The drive or root in a form that can be compared, and then the elements with their separators. */
function anchored(syntax: PathSyntax, path: string): readonly [string, string[]] {
  const [drive, rest] = syntax.splitDrive(path);
  const elements = syntax.splitElements(rest);
  if (!syntax.isSeparator(rest[0])) return [foldCase(syntax, drive.replaceAll("/", syntax.separator)), elements];
  return [syntax.separator, elements.slice(1)];
}

export function makeRelative(syntax: PathSyntax, root: string, path: string): string {
  if (equalFilePath(syntax, root, path)) return ".";
  const [rootAnchor, rootElements] = anchored(syntax, root);
  const [pathAnchor, pathElements] = anchored(syntax, path);
  const name = (element: string = ""): string => element.slice(0, syntax.trimmedLength(element));
  const isBelow =
    rootAnchor === pathAnchor &&
    rootElements.every((element, at) => equalFilePath(syntax, name(element), name(pathElements[at])));
  return isBelow ? pathElements.slice(rootElements.length).join("") : path;
}
