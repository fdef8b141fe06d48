// Which paths an operating system would take.
import { isLongDrive, type PathSyntax } from "./path-syntax.js";

// eslint-disable-next-line no-control-regex -- Windows forbids these
const FORBIDDEN = /[\0-\x1f:*?<>|"]/g;

/** The name of a device at the start of an element. No extension, and no spaces before one, make it a file. */
const RESERVED = /(?<=^|[\\/])(?:con|prn|aux|nul|clock\$|com[1-9]|lpt[1-9]) *(?=$|[.\\/])/gi;

function isBareShare(drive: string): boolean {
  return /^[\\/]+$/.test(drive);
}

function isUnendedLongDrive(syntax: PathSyntax, drive: string): boolean {
  return isLongDrive(drive) && !syntax.hasTrailingSeparator(drive);
}

export function isValid(syntax: PathSyntax, path: string): boolean {
  if (path === "" || path.includes("\0")) return false;
  if (!syntax.windows) return true;
  const [drive, rest] = syntax.splitDrive(path);
  return (
    rest.search(FORBIDDEN) < 0 && rest.search(RESERVED) < 0 && !isBareShare(drive) && !isUnendedLongDrive(syntax, drive)
  );
}

export function makeValid(syntax: PathSyntax, path: string): string {
  if (path === "") return "_";
  if (!syntax.windows) return path.replaceAll("\0", "_");
  const [drive, rest] = syntax.splitDrive(path);
  if (isBareShare(drive)) return `${drive.slice(0, 2)}drive`;
  const ended = isUnendedLongDrive(syntax, drive) ? drive + syntax.separator : drive;
  return syntax.glue(ended, rest.replace(FORBIDDEN, "_").replace(RESERVED, "$&_"));
}
