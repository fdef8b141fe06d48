// One field of a text of numbers: its parts, and its value.
import { isSpaceByte, parseNumber, QUOTE, readUtf8 } from "../kernels/index.js";
import type { ByteString, Span } from "../strict/index.js";
import type { NumberFormat } from "./options.js";

/** The longest token, in bytes. Without a limit, an input with no separator would be held whole. */
export const MAX_TOKEN = 65536;

/** What came last on the current line. */
export type Last = "nothing" | "field" | "delimiter";

export interface Field {
  /** All that the lexer passed over, which may go on into spaces or a comment. */
  readonly token: ByteString;
  /** The field as it is written. */
  readonly text: ByteString;
  /** Whether `text` is one quoted string, closed at its end. */
  readonly isQuoted: boolean;
  readonly follows: Last;
  /** Whether it lacks the delimiter before it, or that may be a decimal mark. */
  readonly isOutOfPlace: boolean;
}

/** A field that is just a token. */
export function bareField(token: ByteString): Field {
  return { token, text: token, isQuoted: false, follows: "nothing", isOutOfPlace: false };
}

export function textOf({ bytes, start, end }: Span): string {
  return readUtf8(bytes, start, end);
}

/** The index of the quote that closes the one at the start, or the token's length. A doubled quote closes nothing. */
export function findClosingQuote({ bytes, start, end }: Span): number {
  for (let at = start + 1; at < end; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (at + 1 === end || bytes[at + 1] !== QUOTE) return at - start;
    at++;
  }
  return end - start;
}

/** The field without its quotes, and the spaces inside them. */
export function contentOf({ text, isQuoted }: Field): Span {
  if (!isQuoted) return text;
  const { bytes } = text;
  let start = text.start + 1;
  let end = text.end - 1;
  while (start < end && isSpaceByte(bytes[start])) start++;
  while (start < end && isSpaceByte(bytes[end - 1])) end--;
  return { bytes, start, end };
}

/** The value that the options give to a field's content, if it is empty or missing. */
export function standInFor(content: Span, { empty, missing }: NumberFormat): number | undefined {
  if (content.start === content.end) return empty;
  return missing?.has(content) === true ? NaN : undefined;
}

/** Stores a field's value in `out[index]`, if it has one. */
export function convertField(field: Field, format: NumberFormat, out: Float64Array, index: number): boolean {
  const content = contentOf(field);
  const standIn = standInFor(content, format);
  if (standIn !== undefined) out[index] = standIn;
  const { bytes, start, end } = content;
  return standIn !== undefined || (start < end && parseNumber(bytes, start, end, format, out, index) === end);
}
