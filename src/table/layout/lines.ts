// The first lines of a text, as the search for its layout sees them.
import { CR, isLineEndByte, LF, SPACE } from "../../kernels/index.js";
import { errorCellLength } from "../../numbers/index.js";
import type { Charset } from "../charset.js";
import { looksLikeNumber } from "../notation.js";
import type { Text } from "../row-parser.js";
import { RowScanner, trimmed, type Breakage, type Dialect } from "../row-scanner.js";

/** A cell is void if it has not even quotes. An error cell counts as missing: it stands where a number should. */
export type Kind = "number" | "missing" | "void" | "word";

export interface Line {
  readonly start: number;
  readonly end: number;
  /** What is wrong with it, if anything. It then has no cells. */
  readonly breakage: Breakage | undefined;
  readonly cells: readonly string[];
  readonly kinds: readonly Kind[];
  readonly isQuoted: boolean;
  /** Whether a space comes before its second cell, as after a comma in prose. */
  readonly isSpaced: boolean;
  hasBlankAfter: boolean;
}

/** For each column, whether it mostly holds numbers. */
export type NumberColumns = readonly boolean[];

/** Whether a blank line is only the second half of a CRLF. */
function endsCrlf(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LF && bytes[at - 1] === CR;
}

/** The first `most` lines that are not blank or comments. */
export function readLines(text: Text, start: number, dialect: Dialect, charset: Charset, most: number): Line[] {
  const scanner = new RowScanner(dialect);
  const lines: Line[] = [];
  for (let at = start, end; at < text.end && lines.length < most; at = end) {
    const scanned = scanner.scan(text.bytes, at, text.end, text.isLast);
    end = scanner.next;
    if (scanned === "cut") break;
    // In a table of one column, the blank line under a title is written as "".
    const isPadding =
      scanned === "row" && end - at === 3 && scanner.count === 1 && scanner.isQuoted(0) && lines.length === 1;
    const isBlank = isPadding || (scanned === "blank" && !endsCrlf(text.bytes, at));
    if (isBlank && lines.length > 0) lines[lines.length - 1].hasBlankAfter = true;
    if (isPadding || scanned === "blank" || scanned === "comment") continue;
    const isRow = scanned === "row";
    if (!isRow) for (end = at; end < text.end && !isLineEndByte(text.bytes[end++]););
    const cells: string[] = [];
    const kinds: Kind[] = [];
    for (let index = 0; isRow && index < scanner.count; index++) {
      const cell = trimmed(scanner.content(index));
      const string = charset.decodeLossy(cell);
      const isMissing = string === "" || dialect.missing.has(cell) || errorCellLength(string) === string.length;
      cells.push(string);
      kinds.push(scanner.isVoid(index) ? "void" : looksLikeNumber(string) ? "number" : isMissing ? "missing" : "word");
    }
    lines.push({
      start: at,
      end,
      breakage: isRow ? undefined : scanned,
      cells,
      kinds,
      isQuoted: isRow && scanner.isQuoted(0),
      isSpaced: cells.length > 1 && text.bytes[scanner.startOf(1) - 1] === SPACE,
      hasBlankAfter: false,
    });
    if (scanned === "too long" || scanned === "too wide") break;
  }
  return lines;
}

export function widthOf(line: Line): number {
  return line.kinds.length;
}

export function endsVoid(line: Line): boolean {
  return line.kinds.at(-1) === "void";
}

export function holdsOnlyNumbers({ kinds }: Line): boolean {
  return kinds.length > 0 && !kinds.includes("word");
}

/** The lines that have the commonest width of at least `least`. It stops at `enough` of them that hold numbers. */
export function commonest(lines: readonly Line[], least: number, enough: number): Line[] {
  const byWidth = new Map<number, Line[]>();
  let best: Line[] = [];
  for (const line of lines) {
    if (widthOf(line) < least) continue;
    const same = byWidth.get(widthOf(line)) ?? [];
    byWidth.set(widthOf(line), same);
    // In a tie the later lines win, as titles come first.
    if (same.push(line) >= best.length) best = same;
    if (same.length >= enough && line.kinds.includes("number")) break;
  }
  return best;
}

export function numberColumnsOf(lines: readonly Line[]): NumberColumns {
  const numbers: number[] = [];
  const words: number[] = [];
  for (const { kinds } of lines) {
    kinds.forEach((kind, at) => {
      numbers[at] = (numbers.at(at) ?? 0) + (kind === "number" ? 1 : 0);
      words[at] = (words.at(at) ?? 0) + (kind === "word" ? 1 : 0);
    });
  }
  return numbers.map((count, at) => count > 0 && count >= words[at]);
}

/** Whether a line has a cell of a kind in a column of numbers. */
export function hasAmongNumbers(line: Line, kind: Kind, numberColumns: NumberColumns): boolean {
  return line.kinds.some((other, at) => other === kind && numberColumns[at]);
}
