// Which delimiter a text has: each is tried on its first lines.
import { TAB } from "../../kernels/index.js";
import { strict } from "../../strict/index.js";
import { ambiguousComma, commasOrSpaces } from "../faults.js";
import { looksLikeNumber } from "../notation.js";
import type { Text } from "../row-parser.js";
import { commonest, holdsOnlyNumbers, widthOf, type Line } from "./lines.js";

/** In a tie the earlier wins: it is less often in every line by chance. */
const DELIMITERS: readonly string[] = ["\t", ";", "|", "::", ",", " "];

/** What a delimiter makes of the first lines. */
interface Trial {
  readonly delimiter: string;
  readonly lines: readonly Line[];
  /** The lines with the commonest width of two or more. */
  readonly rows: readonly Line[];
  /** The lines from the first of those to the last, or to the end if there is no limit on the rows. */
  readonly span: readonly Line[];
  /** Whether every line under the first row holds only numbers. */
  readonly isNumeric: boolean;
  /** How much of the rows' cells are numbers. */
  readonly share: number;
}

export interface Search {
  readonly text: Text;
  /** How many rows of one width settle the matter. A footer may follow them. */
  readonly enough: number;
  readonly fill: boolean;
  /** The decimal and thousands marks that the caller has named. */
  readonly marks: readonly (string | undefined)[];
  linesWith(delimiter: string): readonly Line[];
}

function attempt(delimiter: string, search: Search): Trial {
  const lines = search.linesWith(delimiter);
  const rows = search.fill ? lines.filter((line) => widthOf(line) > 1) : commonest(lines, 2, search.enough);
  const end = rows.length >= search.enough ? lines.indexOf(rows[rows.length - 1]) + 1 : lines.length;
  const span = rows.length === 0 ? [] : lines.slice(lines.indexOf(rows[0]), end);
  const kinds = rows.flatMap((row) => row.kinds);
  const share = kinds.filter((kind) => kind === "number").length / kinds.length;
  const isNumeric = share > 0 && span.slice(span.length > 1 ? 1 : 0).every(holdsOnlyNumbers);
  return { delimiter, lines, rows, span, isNumeric, share };
}

/** Whether a delimiter is a better reading than one column. */
function splitsWell({ delimiter, lines, rows, span, share }: Trial, fill: boolean): boolean {
  if (rows.length === 0) return false;
  // Ragged numbers are a fault, and not a column of text.
  if (span.every(holdsOnlyNumbers)) return true;
  if (delimiter === " " && share === 0) return rows.length === lines.length && rows.length > 1;
  return (fill && delimiter !== " ") || 2 * rows.length >= (rows.length > 1 || share > 0 ? span : lines).length;
}

/** Whether a delimiter splits every line that commas do, and leaves commas inside numbers. */
function explainsCommas({ delimiter, rows, span }: Trial, commas: Trial): boolean {
  const lead = commas.rows[0].start - rows[0].start;
  const hasComma = ({ cells, kinds }: Line): boolean =>
    cells.some((cell, at) => kinds[at] === "number" && cell.includes(","));
  if (commas.delimiter !== "," || rows.length < span.length || !rows.some(hasComma)) return false;
  // A title may have a comma by chance, and then the header under it shows as a line that commas do not split.
  if (commas.rows.length < commas.span.length) return lead >= 0 || delimiter !== " ";
  return delimiter === " " ? lead > 0 : lead >= 0;
}

/** Whether a delimiter splits a header and all its rows alike, and `other` only finds numbers inside their cells. */
function explainsHeader({ delimiter, lines, rows }: Trial, other: Trial, text: Text): boolean {
  const [first] = lines;
  if (![" ", "::"].includes(other.delimiter) || rows.length < lines.length) return false;
  const isProse = strict({ bytes: text.bytes, start: first.start, end: first.end }).includes(`${delimiter} `);
  return !isProse && other.rows[0].start > first.start && first.kinds.every((kind) => kind === "word");
}

/** Whether spaces part rows that are mostly numbers, where `other` finds none and only cuts a label. */
function explainsLabels({ rows, share }: Trial, other: Trial): boolean {
  const hidesNumber = (cell: string): boolean =>
    cell.includes(other.delimiter) && cell.split(other.delimiter).some(looksLikeNumber);
  return other.share === 0 && share > 0.5 && !rows.some(({ cells }) => cells.some(hidesNumber));
}

/** Whether tabs part numbers that `other` leaves inside a cell of every row. */
function explainsLists({ delimiter, rows, share }: Trial, other: Trial): boolean {
  const hasTab = ({ cells }: Line): boolean => cells.some((cell) => cell.includes("\t"));
  return delimiter === "\t" && share > 0 && rows.length >= other.rows.length && other.rows.every(hasTab);
}

function isBetter(trial: Trial, best: Trial, text: Text): boolean {
  if (trial.delimiter !== " " && explainsLists(best, trial)) return false;
  if (explainsHeader(best, trial, text)) return false;
  if (explainsHeader(trial, best, text)) return true;
  const [count, bestCount] = [trial.rows.length, best.rows.length];
  const areClose = 2 * Math.min(count, bestCount) >= Math.max(count, bestCount);
  if (trial.isNumeric !== best.isNumeric && areClose) return trial.isNumeric;
  if (explainsCommas(best, trial) || explainsCommas(trial, best)) return best.delimiter === ",";
  // Words and dates are full of spaces, so those seldom win a tie.
  if (trial.delimiter === " ")
    return count === bestCount ? explainsLabels(trial, best) : count > bestCount && trial.share >= best.share;
  return (count - bestCount || trial.share - best.share) > 0;
}

/** Whether a line is one number, if its delimiters are marks within it. */
function isOneNumber({ cells, isQuoted }: Line, delimiter: string): boolean {
  return !isQuoted && (cells.length === 1 || looksLikeNumber(cells.join(delimiter)));
}

/** Whether a delimiter is a mark that the caller has named, and only cuts numbers apart. */
function cutsNumbers({ delimiter, span }: Trial, { marks }: Search): boolean {
  return marks.includes(delimiter) && span.slice(span.length > 1 ? 1 : 0).every((line) => isOneNumber(line, delimiter));
}

/** Whether the commas of `x⏎1,5⏎2` are marks within numbers. If every row has one, they may as well be delimiters. */
function hasCommasInNumbers({ lines, rows }: Trial, text: Text): boolean {
  const first = lines.findIndex(holdsOnlyNumbers);
  const body = lines.slice(first);
  if (first < 1 || widthOf(lines[first - 1]) !== 1 || !body.every((line) => isOneNumber(line, ","))) return false;
  if (body.length > rows.length) return true;
  if (lines[first - 1].hasBlankAfter) return false;
  throw ambiguousComma(widthOf(body[0]), text.placeOf(body[0].start));
}

/**
 * Whether the commas of `Oslo 12,5 wet` may as well be marks within numbers that spaces part. A label and then a count,
 * as in `Route 66,5`, is too common to be doubted.
 */
function mayLieBetweenSpaces(commas: Trial, spaces: Trial | undefined): boolean {
  const isInNumbers = ({ cells, kinds }: Line): boolean =>
    cells.slice(0, -1).some((cell) => cell.includes(",")) &&
    cells.every((cell, at) => kinds[at] === "number" || !cell.includes(","));
  const { length } = commas.rows;
  return length > 1 && spaces?.rows.length === length && spaces.rows.every(isInNumbers);
}

/** The delimiter, and whether it finds numbers and splits the last half of the lines alike. If not, more lines may tell better. */
export function findDelimiter(search: Search): readonly [string, boolean] {
  const sample = strict(search.text);
  const trials = DELIMITERS.filter(
    (delimiter) => sample.includes(delimiter) || (delimiter === " " && sample.elem(TAB)),
  ).map((delimiter) => attempt(delimiter, search));
  const overflowing = trials.find(({ lines }) => lines.at(-1)?.breakage === "too wide");
  if (overflowing !== undefined && trials.every(({ rows }) => rows.length === 0)) return [overflowing.delimiter, true];
  let best: Trial | undefined;
  for (const trial of trials) {
    if (!splitsWell(trial, search.fill) || cutsNumbers(trial, search)) continue;
    if (best === undefined || isBetter(trial, best, search.text)) best = trial;
  }
  const spaces = trials.find(({ delimiter }) => delimiter === " ");
  if (best?.delimiter === "," && mayLieBetweenSpaces(best, spaces))
    throw commasOrSpaces(search.text.placeOf(best.rows[0].start));
  if (best !== undefined && !(best.delimiter === "," && hasCommasInNumbers(best, search.text))) {
    const { delimiter, lines, rows, share } = best;
    return [delimiter, share > 0 && lines.slice(lines.length >> 1).every((line) => widthOf(line) === widthOf(rows[0]))];
  }
  // There is one column, and the delimiter only has to leave it whole.
  const splits = (delimiter: string): boolean =>
    trials.some((trial) => trial.delimiter === delimiter && trial.rows.length > 0);
  return [[",", ...DELIMITERS].find((delimiter) => !splits(delimiter)) ?? "\t", false];
}
