// The words of the errors of the table readers. Advice that could cost a value is given only where none is in sight.
import { describePlace, excerpt, LimitError, ParseError, type TextPlace } from "../core/index.js";
import { looksLikeNumber, usualNotations } from "./notation.js";
import type { ColumnKey } from "./options.js";
import type { Plan } from "./plan.js";
import { MAX_ROW, type Breakage } from "./row-scanner.js";
import { MAX_COLUMNS } from "./simd/memory.js";

const MAX_LISTED = 30;

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function brokenRow(breakage: Breakage, place: TextPlace, isAtQuote: boolean): Error {
  if (breakage === "open quote") return new ParseError("this quote never closes", place);
  if (breakage === "after quote") {
    return new ParseError("text follows a closing quote; a quote inside quotes is written twice", place);
  }
  if (breakage === "too wide") {
    return new LimitError(`${describePlace(place)}: the row has over ${MAX_COLUMNS} cells`, MAX_COLUMNS);
  }
  const problem = isAtQuote ? "this quote does not close within" : "the row is longer than";
  return new LimitError(`${describePlace(place)}: ${problem} ${MAX_ROW} bytes, the limit of a row`, MAX_ROW);
}

/** `cells` are the first few of the row, and `rowsBefore` how many rows have been read. */
export function wrongWidth(
  cells: readonly string[],
  count: number,
  { width, layout }: Pick<Plan, "width" | "layout">,
  rowsBefore: number,
  place: TextPlace,
): ParseError {
  const marker = /^(#|%|\/\/)(\s|$)/.exec(cells[0])?.[1];
  // Among blanks an empty cell leaves no trace, and filling would move the cells after it to other columns.
  const fill = `${layout.delimiter === " " ? "if no gap comes before its last cell, " : ""}fill: true takes the rest as missing`;
  const advice = [count < width ? fill : "a cell with the delimiter in it needs quotes"];
  if (marker !== undefined) advice.unshift(`comment: "${marker}" passes over such lines`);
  else if (count < width && rowsBefore > 0 && !cells.some(looksLikeNumber))
    advice.push(`if a footer starts here, use maxRows: ${rowsBefore}`);
  const mayBeOneColumn = layout.delimiter === "," && Math.max(count, width) === 2 && (width === 1 || !layout.header);
  if (mayBeOneColumn && cells.every((cell) => /^[+-]?[\d.]+$/.test(cell))) {
    advice.push('one column with decimal commas takes delimiter: ";"');
  }
  const problem = `the row has ${plural(count, "cell")}, and the table ${plural(width, "column")}`;
  return new ParseError(`${problem}; ${advice.join("; ")}`, place);
}

export function rowLikeComment(marker: string, place: TextPlace): ParseError {
  const advice = `comment: "" reads such lines as rows, or, if none of them is one, comment: "${marker}" passes over them`;
  return new ParseError(`this line fits as a row, but starts as the comments above it do; ${advice}`, place);
}

/** The usual notations that read a text, one for each value that it can have. */
function readingsOf(text: string): string[] {
  const byValue = new Map<string, string>();
  for (const notation of text.length < 100 ? usualNotations() : []) {
    const literal = notation.literalOf(text);
    const { decimal, thousands } = notation;
    const options = thousands === "" ? `decimal: "${decimal}"` : `thousands: "${thousands}"`;
    if (literal !== undefined && !byValue.has(literal)) byValue.set(literal, `${options} reads it as ${literal}`);
  }
  return [...byValue.values()];
}

export function notNumber(text: string, column: string, place: TextPlace): ParseError {
  const readings = readingsOf(text);
  const advice =
    readings.length > 0
      ? `${readings.join(", ")}, and the option types can make the column "text"; it is not for the option missing`
      : 'the option types can make the column "text", or, if the cell stands for no value, list it in the option missing';
  return new ParseError(`${excerpt(text)} in the column ${excerpt(column)} is not a number; ${advice}`, place);
}

export function roundedInteger(text: string, column: string, place: TextPlace): ParseError {
  const advice =
    'the option types can make the column "text", or "bigint" if it has only 64-bit integers, none missing';
  return new ParseError(`a double cannot hold ${excerpt(text)} in the column ${excerpt(column)}; ${advice}`, place);
}

export function notBigint(text: string, column: string, place: TextPlace): ParseError {
  const problem = `${excerpt(text)} in the column ${excerpt(column)} is not a 64-bit integer`;
  return new ParseError(
    `${problem}, and a bigint cannot be missing; the option types can make the column "text"`,
    place,
  );
}

export function ambiguousMark(text: string, place: TextPlace): ParseError {
  return new ParseError(`nothing settles the marks of ${excerpt(text)}: ${readingsOf(text).join(", and ")}`, place);
}

export function ambiguousComma(place: TextPlace): ParseError {
  const advice = 'use delimiter: ";" for one column with decimal commas, or delimiter: "," for two columns';
  return new ParseError(`the commas may be delimiters or decimal marks; ${advice}`, place);
}

export function notText(place: TextPlace): ParseError {
  const advice = 'if it is UTF-16 with no byte-order mark, use the option encoding: "utf-16le" or "utf-16be"';
  return new ParseError(`the input has a NUL byte, as a compressed or binary file does; ${advice}`, place);
}

export function badName(encoding: string, place: TextPlace): ParseError {
  return new ParseError(`the name is not valid ${encoding}; check the option encoding`, place);
}

export function badColumn(operation: string, key: ColumnKey, isTwice: boolean, names: readonly string[]): RangeError {
  const shown = typeof key === "string" ? excerpt(key) : `at place ${key}`;
  const problem = isTwice ? `the name ${shown} is there twice, so give a place` : `there is no column ${shown}`;
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  const list = names.slice(0, MAX_LISTED).map(excerpt).join(", ");
  return new RangeError(
    `${operation}: ${problem}; ${list === "" ? "the table has none" : `the names are ${list}`}${more}`,
  );
}
