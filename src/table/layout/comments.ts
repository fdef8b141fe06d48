// Whether the lines of a text that start with a marker are comments.
import { findByte, isLineEndByte, SPACE } from "../../kernels/index.js";
import { NO_BYTES } from "../../strict/index.js";
import type { Charset } from "../charset.js";
import { rowLikeComment } from "../faults.js";
import type { ColumnType } from "../options.js";
import type { Text } from "../row-parser.js";
import type { Dialect } from "../row-scanner.js";
import type { Body } from "./body.js";
import { commonest, endsVoid, hasAmongNumbers, numberColumnsOf, readLines, widthOf, type Line } from "./lines.js";

/** The marker that a text starts with. It may yet turn out to be the start of a cell. */
export function leadingMarker(start: string): string {
  return /^\s*(#|%|\/\/)/.exec(start)?.[1] ?? "";
}

/** A sample may grow to many MiB of nothing but comments. */
const MOST_MARKED = 5000;

/** The lines from `start` on that start with a marker and no space, and so may be rows. */
export function markedLines(text: Text, start: number, marker: string, dialect: Dialect, charset: Charset): Line[] {
  const { bytes, end } = text;
  const lines: Line[] = [];
  for (let at = start; lines.length < MOST_MARKED && (at = findByte(bytes, at, end, marker.charCodeAt(0))) >= 0;) {
    const isMarked = isLineEndByte(bytes[at - 1]) && bytes[at + marker.length] !== SPACE;
    const line = isMarked ? readLines(text, at, dialect, charset, 1).at(0) : undefined;
    if (isMarked && line === undefined) break;
    if (line?.cells.at(0)?.startsWith(marker) === true) lines.push(line);
    at = line?.end ?? at + 1;
  }
  return lines;
}

function isProseAfter(marker: string, { cells }: Line): boolean {
  return new RegExp(`^[${marker}]+( |$)`).test(cells[0]);
}

/**
 * Judges the lines that start with a marker, given the first `lines`, the `others` that are left when those are taken
 * for comments, and the `later` ones of the sample that have it. If any fits as a row, none is a comment.
 */
export function areComments(
  marker: string,
  lines: readonly Line[],
  others: readonly Line[],
  later: readonly Line[],
  atBlanks: boolean,
  hasHeader: boolean | undefined,
): boolean {
  const starts = new Set(others.map(({ start }) => start));
  const marked = lines.filter(({ start }) => !starts.has(start));
  const rows = commonest(others.length > 0 ? others : lines, 1, Infinity);
  if (marked.length === 0 || marked[0] !== lines[0] || rows.length === 0) return marked.length > 0 && rows.length === 0;
  const numbers = numberColumnsOf(rows.slice(rows.length >> 1));
  const hasWidth = (line: Line): boolean => widthOf(line) === widthOf(rows[0]);
  const isProse = (line: Line): boolean => isProseAfter(marker, line);
  const fits = (line: Line): boolean => hasWidth(line) && !hasAmongNumbers(line, "word", numbers);
  const isRow = (line: Line): boolean => fits(line) && !isProse(line);
  const isAboveHeader = others.length > 0 && hasAmongNumbers(others[0], "word", numbers);
  // `% growth,6` is a row, unless a header or a line that is plainly a comment says otherwise.
  const isLabelled = (line: Line): boolean => fits(line) && hasAmongNumbers(line, "number", numbers);
  if (!atBlanks && !isAboveHeader && marked.every(isLabelled)) return false;
  // An error cell is a row under any marker, so it is no evidence.
  if (marked.some(isRow) || later.some((line) => isRow(line) && line.kinds[0] === "word")) return false;

  // One line above the data may be the header, as in `#id,name`.
  const [first] = marked;
  const isAlone = others.length > 0 && lines.at(1)?.start === others[0].start && hasWidth(first) && hasHeader !== false;
  if (!isAlone || (atBlanks && isProse(first))) return true;
  const hasOwnHeader = numbers.includes(true) ? isAboveHeader : isProse(first);
  return hasOwnHeader || hasAmongNumbers(first, "number", numbers);
}

/** A marker was found from the sample alone. This gives the check that refuses a later line that has it, and may be a row. */
export function checkOfComments(
  marker: string,
  { dialect, charset, width, trails }: Body,
  types: readonly ColumnType[],
): (line: Text) => void {
  const unmarked = { ...dialect, comment: NO_BYTES };
  const numbers = types.map((type) => type === "number" || type === "bigint");
  return (text) => {
    if (numbers[0] || text.bytes[text.start + marker.length] === SPACE) return;
    const [line] = readLines(text, text.start, unmarked, charset, 1);
    const count = widthOf(line) - (trails && endsVoid(line) ? 1 : 0);
    if (count !== width || hasAmongNumbers(line, "word", numbers) || isProseAfter(marker, line)) return;
    throw rowLikeComment(marker, text.placeOf(text.start));
  };
}
