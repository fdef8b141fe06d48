// Tells a comment from a cell that has the comment's marker in it.
import { isSpaceByte, SPACE, utf8Length } from "../kernels/index.js";
import type { ByteString } from "../strict/index.js";
import { textOf } from "./field.js";
import { errorCellLength } from "./missing.js";
import type { NumberFormat } from "./options.js";

const HASH = 35;

/** No error cell has more bytes. */
const MAX_ERROR_CELL = 48;

/** The shortest run of `#` that a spreadsheet writes for a number too wide for its column. */
const MIN_OVERFLOW = 3;

/** The words of a line, whichever of the usual delimiters it has. */
export function wordsOf(line: string, { given }: NumberFormat): string[] {
  return line.replaceAll(given.delimiter ?? " ", " ").match(/[^\s,;|"]+/g) ?? [];
}

/** Whether a list has a word, in any case. */
export function includesWord(words: readonly string[], word: string): boolean {
  return words.some((other) => other.toLowerCase() === word.toLowerCase());
}

/** Whether a word is an error cell, or a run of `#` that may be one. */
export function isErrorWord(word: string): boolean {
  return /^###+$/.test(word) || (word !== "" && errorCellLength(word) === word.length);
}

/** Whether a line, from a run of `#` on, holds nothing but cells. After a cell of another kind, a comment may end it. */
export function holdsOnlyCells(line: string, format: NumberFormat): boolean {
  const marker = format.comment?.toString();
  let hasOtherCell = false;
  for (const word of wordsOf(line, format)) {
    if (word === marker) return hasOtherCell;
    if (!/^[-+.]*\d[.\d]*(e[-+]?\d+)?$/i.test(word) && !isErrorWord(word) && !includesWord(format.given.missing, word))
      return false;
    hasOtherCell ||= !word.startsWith("###");
  }
  return true;
}

/** The length of the run of `#` that starts a word at `at`, if it may be an overflow cell; or 0. */
export function overflowLength(token: ByteString, at: number, marker: ByteString): number {
  if (at > 0 && !isSpaceByte(token.index(at - 1))) return 0;
  let end = at;
  while (token.indexMaybe(end) === HASH) end++;
  return end - at >= MIN_OVERFLOW && end - at > marker.length ? end - at : 0;
}

/** The end of the error cell that starts at `at`, or `at`. */
function errorCellEnd(token: ByteString, at: number): number {
  // Most comments start with a bare marker, and need not be decoded.
  if ((token.indexMaybe(at + 1) ?? SPACE) === SPACE) return at;
  const text = textOf(token.slice(at, at + MAX_ERROR_CELL));
  return at + utf8Length(text.slice(0, errorCellLength(text)));
}

/** The end of the error cell or missing word that a token starts with, or 0. */
function firstCellEnd(token: ByteString, marker: ByteString, { missing }: NumberFormat): number {
  let end = errorCellEnd(token, 0);
  for (const { length } of missing?.words ?? []) {
    const isWhole = isSpaceByte(token.indexMaybe(length) ?? SPACE) || token.drop(length).startsWith(marker);
    if (isWhole && length > end && missing?.has(token.take(length)) === true) end = length;
  }
  return end;
}

/**
 * Where a comment starts in a token, from `from` on. A marker in an error cell or a missing word starts none.
 * Only the whole line can tell whether a run of `#` is a cell, so that is for the caller to say.
 */
export function findComment(
  token: ByteString,
  from: number,
  format: NumberFormat,
  runsAreCells: boolean,
): number | undefined {
  const marker = format.comment;
  if (marker === undefined) return undefined;
  for (let at = token.findSubstring(marker, from); at !== undefined;) {
    const run = overflowLength(token, at, marker);
    if (run > 0 && !runsAreCells) return at;
    const cellEnd = run > 0 ? at + run : Math.max(errorCellEnd(token, at), firstCellEnd(token, marker, format));
    if (cellEnd <= at) return at;
    at = token.findSubstring(marker, cellEnd);
  }
  return undefined;
}
