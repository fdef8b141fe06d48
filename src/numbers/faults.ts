// The words of the errors of the number readers.
import { describePlace, excerpt, LimitError, ParseError, type TextPlace } from "../core/index.js";
import { COMMA, readUtf8 } from "../kernels/index.js";
import type { Span } from "../strict/index.js";
import type { NumberFormat } from "./options.js";

/** The longest token, in bytes. Without a limit, an input with no separator would be held whole. */
export const MAX_TOKEN = 65536;

const INTEGER = /^[+-]?\d+$/;
const DOUBLE = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?\d{1,3}(,\d{3})+\.\d+$|^[+-]?\d{1,3}(\.\d{3})+,\d+$/;

function textOf({ bytes, start, end }: Span): string {
  return readUtf8(bytes, start, end);
}

export function tokenTooLong(token: Span, place: TextPlace): LimitError {
  const shown = excerpt(textOf({ ...token, end: token.start + 200 }));
  return new LimitError(`${describePlace(place)}: the token ${shown} is longer than ${MAX_TOKEN} bytes`, MAX_TOKEN);
}

export function emptyField(place: TextPlace): ParseError {
  return new ParseError("the field is empty; the option empty gives it a value", place);
}

export function ambiguousComma(token: Span, place: TextPlace): ParseError {
  const advice = "quote the fields, or make the options delimiter and decimal differ";
  return new ParseError(`the comma before ${excerpt(textOf(token))} may be a decimal mark; ${advice}`, place);
}

export function missingDelimiter(token: Span, place: TextPlace, format: NumberFormat): ParseError {
  const delimiter = JSON.stringify(String.fromCharCode(format.delimiter));
  return new ParseError(
    `expected the delimiter ${delimiter} before ${excerpt(textOf(token))}; check the option delimiter`,
    place,
  );
}

/** Says why a token is no integer or no number, and which function would read it. */
function diagnose(text: string, number: string, integers: boolean, doubleReader: string): string {
  const shown = excerpt(text);
  if (INTEGER.test(number)) return `${shown} is past ±(2^53 - 1); a scanner's nextInteger reads it as a bigint`;
  if (integers && DOUBLE.test(number)) return `${shown} is not an integer; ${doubleReader} reads it`;
  const fault = `${shown} is not ${integers ? "an integer" : "a number"}`;
  return text.includes("\0") ? `${fault}; this may be UTF-32, or UTF-16 with no byte-order mark` : fault;
}

/** The options that might read a token. */
function adviceFor(text: string, format: NumberFormat, mayBeTitle: boolean): string[] {
  const advice: string[] = [];
  // A spreadsheet's #N/A or #DIV/0! is a missing value, which `comment` would hide.
  const marker = /^(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/.exec(text)?.[0];
  const delimiter = [";", ","].find((char) => text.includes(char) && char.charCodeAt(0) !== format.delimiter);
  const otherMark = format.decimalMark === COMMA ? "." : ",";
  if (marker !== undefined) advice.push(`comment: "${marker}" for comments`);
  if (delimiter !== undefined) advice.push(`delimiter: "${delimiter}" for fields`);
  else if (text.startsWith('"') && format.delimiter < 0) advice.push("delimiter for quoted fields");
  if (new RegExp(`[${otherMark}]\\d`).test(text)) advice.push(`decimal: "${otherMark}" for that decimal mark`);
  if (mayBeTitle && !/^[-+\d.,;"]*\d[-+\d.,;"]*$/.test(text.slice(0, 100)))
    advice.push("skipLines for a title or header");
  return advice;
}

/** `number` is the token without its quotes. */
export function badToken(
  token: Span,
  number: Span,
  place: TextPlace,
  format: NumberFormat,
  atTop: boolean,
): ParseError {
  const text = textOf(token);
  const bare = textOf(number);
  const plain = format.decimalMark === COMMA ? bare.replace(/[.,]/g, (mark) => (mark === "," ? "." : ",")) : bare;
  const problem = diagnose(text, plain, format.integers, "readDoubles");
  if (GROUPED.test(bare)) return new ParseError(`${problem}; remove its thousands separators`, place);
  const advice = DOUBLE.test(plain) ? [] : adviceFor(text, format, atTop);
  return new ParseError(advice.length === 0 ? problem : `${problem}; use the option ${advice.join(", or ")}`, place);
}

export function badScannerToken(token: Span, place: TextPlace, integers: boolean): ParseError {
  const text = textOf(token);
  return new ParseError(diagnose(text, text, integers, "nextDouble"), place);
}
