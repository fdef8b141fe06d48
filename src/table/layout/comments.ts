// Whether the first lines of a text are comments.
import { commonest, hasAmongNumbers, numberColumnsOf, widthOf, type Line } from "./lines.js";

/** The marker that a text starts with. It may yet turn out to be the start of a cell. */
export function leadingMarker(start: string): string {
  return /^\s*(#|%|\/\/)/.exec(start)?.[1] ?? "";
}

/**
 * Judges the lines that start with a marker, given all the `lines`, and the `others` that are left when those are taken
 * for comments. They are rows if each of the first ones fits. If only some fit, none may be lost, and the others are titles.
 */
export function areComments(
  marker: string,
  lines: readonly Line[],
  others: readonly Line[],
  atBlanks: boolean,
  hasHeader: boolean | undefined,
): boolean {
  const starts = new Set(others.map(({ start }) => start));
  const marked = lines.filter(({ start }) => !starts.has(start));
  const rows = commonest(others.length > 0 ? others : lines, 1, Infinity);
  if (marked.length === 0 || marked[0] !== lines[0] || rows.length === 0) return marked.length > 0 && rows.length === 0;
  const numbers = numberColumnsOf(rows.slice(rows.length >> 1));
  const hasWidth = (line: Line): boolean => widthOf(line) === widthOf(rows[0]);
  const isProse = ({ cells }: Line): boolean => new RegExp(`^[${marker}]+( |$)`).test(cells[0]);
  const isRow = (line: Line): boolean => hasWidth(line) && !isProse(line) && !hasAmongNumbers(line, "word", numbers);
  if (marked.some(isRow)) return false;

  // One line above the data may be the header, as in `#id,name`.
  const [first] = marked;
  const isAlone = others.length > 0 && lines.at(1)?.start === others[0].start && hasWidth(first) && hasHeader !== false;
  if (!isAlone || (atBlanks && isProse(first))) return true;
  const hasOwnHeader = numbers.includes(true) ? hasAmongNumbers(others[0], "word", numbers) : isProse(first);
  return hasOwnHeader || hasAmongNumbers(first, "number", numbers);
}
