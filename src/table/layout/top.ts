// Where a table starts, and what its first row is. In doubt a line is a row: an error is better than a loss.
import { isStandIn } from "../../numbers/index.js";
import type { LayoutOptions } from "../options.js";
import {
  commonest,
  endsVoid,
  hasAmongNumbers,
  holdsOnlyNumbers,
  numberColumnsOf,
  widthOf,
  type Line,
  type NumberColumns,
} from "./lines.js";

export interface Top {
  /** The header or the first row. Any line before it is a title. */
  readonly first: Line;
  readonly hasHeader: boolean;
  /** Whether the header has no name for the first column, as R writes it. */
  readonly isOneShort: boolean;
  /** Whether a delimiter ends each row. */
  readonly trails: boolean;
  readonly width: number;
  /** The commonest width under the first line. */
  readonly usualWidth: number;
}

function mostEndVoid(lines: readonly Line[]): boolean {
  return 2 * lines.filter(endsVoid).length > lines.length;
}

/** Whether a line has a date or a time of the same pattern as all the rows have in that column. */
function sharesPattern({ cells, kinds }: Line, rows: readonly Line[]): boolean {
  const patternOf = (cell: string = ""): string => cell.replace(/\d+/g, "0");
  const isShared = (cell: string, at: number): boolean =>
    kinds[at] === "word" && /^\d/.test(cell) && rows.every((row) => patternOf(row.cells[at]) === patternOf(cell));
  return rows.length > 1 && cells.some(isShared);
}

/** Whether a word in a column of numbers names it, and is not one such as `-` or `ND` in place of a number. */
function namesColumn(line: Line, at: number, below: readonly Line[]): boolean {
  const word = line.cells[at];
  // A header may come again, but no other row has its names.
  const hasWord = ({ cells }: Line): boolean =>
    cells[at] === word && cells.some((cell, place) => cell !== line.cells[place]);
  return line.kinds[at] === "word" && !isStandIn(word) && !below.some(hasWord);
}

/** Whether the numbers of a line are years that follow one another, as in the header of many a statistic. */
function namesYears(line: Line, below: readonly Line[]): boolean {
  const numbersOf = ({ cells, kinds }: Line): string[] => cells.filter((_, at) => kinds[at] === "number");
  const holdsYears = (row: Line): boolean => numbersOf(row).every((cell) => /^[12]\d{3}$/.test(cell));
  const years = numbersOf(line);
  const follow = years.length > 1 && years.every((year, at) => +year === +years[0] + at);
  return follow && holdsYears(line) && !below.every(holdsYears);
}

function filledCount(line: Line): number {
  return line.kinds.filter((kind) => kind !== "void").length;
}

/** Tells titles from the table that they stand above. */
class TitleJudge {
  readonly #lines: readonly Line[];
  readonly #options: LayoutOptions;
  readonly #atBlanks: boolean;
  /** The lines of the commonest width. */
  readonly #rows: readonly Line[];
  readonly #numbers: NumberColumns;

  constructor(lines: readonly Line[], options: LayoutOptions, atBlanks: boolean, enough: number) {
    this.#lines = lines;
    this.#options = options;
    this.#atBlanks = atBlanks;
    const split = commonest(lines, atBlanks ? 1 : 2, enough);
    this.#rows = split.length > 0 ? split : commonest(lines, 0, enough);
    this.#numbers = numberColumnsOf(this.#rows.slice(this.#rows.length >> 1));
  }

  isTitle(index: number): boolean {
    const line = this.#lines[index];
    const later = this.#rows.filter((row) => row.start > line.start);
    if (later.length === 0 || widthOf(line) === 0 || holdsOnlyNumbers(line)) return false;
    const next = this.#lines[index + 1];
    return widthOf(line) === widthOf(later[0])
      ? this.#isWideTitle(line, next, later)
      : this.#isOddTitle(line, next, later);
  }

  #namesNumbers(line: Line): boolean {
    return hasAmongNumbers(line, "word", this.#numbers) && !hasAmongNumbers(line, "number", this.#numbers);
  }

  #isHeader(line: Line): boolean {
    const below = this.#rows.filter(({ start }) => start > line.start);
    if (this.#options.header === true && namesYears(line, below)) return true;
    if (!this.#namesNumbers(line) || sharesPattern(line, below)) return false;
    return this.#numbers.some((isNumbers, at) => isNumbers && namesColumn(line, at, below));
  }

  /** Whether a line has a number, and no word, in the columns of numbers. */
  #holdsData(line: Line): boolean {
    return hasAmongNumbers(line, "number", this.#numbers) && !hasAmongNumbers(line, "word", this.#numbers);
  }

  /** A title as wide as the table, by chance or because a spreadsheet has filled it up with delimiters. */
  #isWideTitle(line: Line, next: Line, later: readonly Line[]): boolean {
    if (this.#holdsData(line) || sharesPattern(line, later)) return false;
    const standsApart = line.hasBlankAfter && !later[0].hasBlankAfter;
    const usualCount = filledCount(later[later.length - 1]);
    const isPadded = (row: Line): boolean => endsVoid(row) && filledCount(row) < usualCount;
    const { header } = this.#options;
    const isHeader = (row: Line): boolean => header !== false && this.#isHeader(row);
    if (!isPadded(line)) {
      // One word among numbers may be a row's, such as `trace`. Then only prose tells a title from the header.
      const mayBeProse = this.#atBlanks || widthOf(line) === 1 || (line.isSpaced && !later[0].isSpaced);
      const isPlain = mayBeProse || this.#numbers.filter(Boolean).length > 1;
      return ((standsApart && isPlain) || next !== later[0]) && isHeader(later[0]) && this.#namesNumbers(line);
    }
    // A header may leave a last column of notes unnamed.
    const namesAllNumbers = this.#numbers.every((isNumbers, at) => !isNumbers || line.kinds[at] === "word");
    if (!standsApart && namesAllNumbers && 2 * filledCount(line) > widthOf(line)) return false;
    const below = later.find((row) => !isPadded(row) || this.#holdsData(row)) ?? later[0];
    return isHeader(below) || (standsApart && filledCount(line) === 1 && header !== true);
  }

  #isOddTitle(line: Line, next: Line, later: readonly Line[]): boolean {
    const { fill = false, header } = this.#options;
    const width = widthOf(later[0]);
    if (this.#isHeader(later[0])) return true;
    // No header is in sight below, so this may be it, or a row of the wrong width.
    const fitsInPart = (part: Line): boolean =>
      (widthOf(part) > 1 && this.#holdsData(part)) || (fill && !hasAmongNumbers(part, "word", this.#numbers));
    if (line.hasBlankAfter && !next.hasBlankAfter && !fitsInPart(line))
      return header !== true || !this.#holdsData(next);
    // So is one that ends as the rows do, and whose label has the delimiter in it: `New York 8.4`.
    if (fitsInPart(line) || (widthOf(line) > width && this.#holdsData({ ...line, kinds: line.kinds.slice(-width) })))
      return false;
    if (next !== later[0]) {
      const isFollowedByRow = holdsOnlyNumbers(next) || fitsInPart(next) || (!this.#atBlanks && widthOf(line) > 1);
      return !(isFollowedByRow && (fill || widthOf(next) === widthOf(line)));
    }
    if (header === true && this.#holdsData(next)) return false;
    if (widthOf(line) > width) return this.#atBlanks && !fill;
    return widthOf(line) < width - 1 || !(mostEndVoid(later) || namesAllButRows(line, later));
  }
}

/** Whether a line that is one cell short is R's header. The rows then start with names of their own. */
function namesAllButRows(line: Line, rows: readonly Line[]): boolean {
  if (line.isQuoted && rows[0].isQuoted) return true;
  const rowNames = new Set(
    rows.map(({ cells, kinds }) => (kinds[0] === "word" || /^\d+$/.test(cells[0]) ? cells[0] : "")),
  );
  const isPhrase = widthOf(line) === 1 && line.cells[0].includes(" ");
  return !isPhrase && !line.kinds.includes("number") && !rowNames.has("") && rowNames.size === rows.length;
}

function looksLikeHeader(first: Line, body: readonly Line[]): boolean {
  const numbers = body.length === 0 ? first.kinds.map(() => true) : numberColumnsOf(body);
  if (hasAmongNumbers(first, "number", numbers) || sharesPattern(first, body)) return false;
  // A column with only missing cells below is one of numbers too.
  if (first.kinds.some((kind, at) => kind === "number" && body.every(({ kinds }) => kinds.at(at) !== "word")))
    return false;
  const written = first.cells.flatMap((cell, at) => (numbers[at] && cell !== "" ? [at] : []));
  return written.length === 0 || written.some((at) => namesColumn(first, at, body));
}

/** `lines` is not empty, and `enough` rows of one width may be followed by a footer. */
export function findTop(lines: readonly Line[], options: LayoutOptions, atBlanks: boolean, enough: number): Top {
  const judge = new TitleJudge(lines, options, atBlanks, enough);
  let index = 0;
  while (options.skipLines === undefined && judge.isTitle(index)) index++;
  const first = lines[index];
  const body = lines.slice(index + 1, index + 1 + enough - 1);
  const common = commonest(body, 1, Infinity);
  const bodyWidth = common.length === 0 ? widthOf(first) : widthOf(common[0]);
  const typeCount = Array.isArray(options.types) ? options.types.length : 0;

  // A type for the last cell says that it is a column, however empty.
  const isLastTyped = typeCount === Math.max(bodyWidth, widthOf(first));
  const bodyTrails = common.every(endsVoid) && bodyWidth > 1 && !isLastTyped;
  const trails = bodyTrails && (endsVoid(first) || (common.length > 0 && widthOf(first) === bodyWidth - 1));
  const hasSpareName = endsVoid(first) && (trails || widthOf(first) === bodyWidth + 1);
  const firstWidth = widthOf(first) - (hasSpareName ? 1 : 0);
  const isOneShort =
    firstWidth === bodyWidth - (trails ? 2 : 1) &&
    widthOf(body[0]) === bodyWidth &&
    // The column that has no name may as well be a last one that is seldom filled.
    (trails || !mostEndVoid(common) || (first.isQuoted && body[0].isQuoted)) &&
    (options.header ??
      (!first.kinds.includes("number") && first.kinds.includes("word") && !sharesPattern(first, body)));
  const hasHeader = options.header ?? (isOneShort || looksLikeHeader(first, body));
  const width = hasHeader || trails ? firstWidth + (isOneShort ? 1 : 0) : widthOf(first);
  return { first, hasHeader, isOneShort, trails, width, usualWidth: bodyWidth - (trails ? 1 : 0) };
}
