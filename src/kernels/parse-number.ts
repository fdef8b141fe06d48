// One number at a time. Each parser reads the longest number at `start`, stores it in `out[index]` and returns the
// index after it; or returns `start` when there is none. A double that is stored, not returned, is never boxed.
import { isDigitByte, isExponentByte, MINUS, PLUS, ZERO } from "./ascii.js";
import { powersOfTen } from "./powers.js";
import { MAX_POWER } from "./shared/layout.js";
import { productError, roundProduct } from "./shared/rounding.js";
import { readLatin1 } from "./text.js";

/** A double holds any 15 digits, and ten to any power up to 22, exactly. */
const EXACT_DIGITS = 15;
const EXACT_POWERS: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** The most digits that `roundProduct` is given. */
const MAX_DIGITS = 19;

/** How a text writes its numbers. */
export interface NumberSyntax {
  readonly integers: boolean;
  readonly decimalMark: number;
  /** The byte between fields, or -1 when white space separates them. */
  readonly delimiter: number;
  /** Whether white space with no delimiter in it separates fields too. */
  readonly isDelimiterOptional?: boolean;
  /** Whether the caller has to see each line end. */
  readonly byLine: boolean;
}

export function skipSign(bytes: Uint8Array, start: number, end: number): number {
  return start < end && (bytes[start] === MINUS || bytes[start] === PLUS) ? start + 1 : start;
}

export function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isDigitByte(bytes[at])) at++;
  return at;
}

/** An optional sign and digits. The value is exact if it is a safe integer, and otherwise is not a safe integer. */
export function parseInteger(bytes: Uint8Array, start: number, end: number, out: Float64Array, index: number): number {
  const first = skipSign(bytes, start, end);
  // Nine digits fit 32 bits, where the arithmetic is several times as quick.
  let small = 0;
  let at = first;
  for (const stop = Math.min(end, first + 9); at < stop && isDigitByte(bytes[at]); at++) {
    small = (Math.imul(small, 10) + bytes[at] - ZERO) | 0;
  }
  let value = small;
  for (; at < end && isDigitByte(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
  if (at === first) return start;
  out[index] = bytes[start] === MINUS ? 0 - value : value;
  return at;
}

const parsed = /* @__PURE__ */ new Float64Array(1);

/** The integer in `[start, stop)`: an optional sign, then digits. */
export function toBigInt(bytes: Uint8Array, start: number, stop: number): bigint {
  parseInteger(bytes, start, stop, parsed, 0);
  return Number.isSafeInteger(parsed[0]) ? BigInt(parsed[0]) : BigInt(readLatin1(bytes, start, stop));
}

/** An optional sign, digits with an optional decimal mark, and an optional exponent. The value is `Number()`'s. */
export function parseDouble(
  bytes: Uint8Array,
  start: number,
  end: number,
  decimalMark: number,
  out: Float64Array,
  index: number,
): number {
  const first = skipSign(bytes, start, end);
  let head = 0;
  let tail = 0;
  let significant = 0;
  let mark = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) {
      if (significant < EXACT_DIGITS) head = head * 10 + digit;
      else tail = tail * 10 + digit;
      if (head !== 0) significant++;
    } else if (bytes[at] === decimalMark && mark < 0) mark = at;
    else break;
  }
  if (at - first === (mark < 0 ? 0 : 1)) return start;

  let exponent = mark < 0 ? 0 : mark + 1 - at;
  if (at < end && isExponentByte(bytes[at])) {
    const stop = parseInteger(bytes, at + 1, end, out, index);
    if (stop > at + 1) {
      exponent += out[index];
      at = stop;
    }
  }

  let magnitude = scale(head, tail, significant, exponent);
  if (magnitude < 0) magnitude = Number(readLatin1(bytes, first, at).replace(",", "."));
  out[index] = bytes[start] === MINUS ? -magnitude : magnitude;
  return at;
}

/** A safe integer or a double, as the syntax says. */
export function parseNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  syntax: NumberSyntax,
  out: Float64Array,
  index: number,
): number {
  if (!syntax.integers) return parseDouble(bytes, start, end, syntax.decimalMark, out, index);
  const stop = parseInteger(bytes, start, end, out, index);
  return Math.abs(out[index]) <= Number.MAX_SAFE_INTEGER ? stop : start;
}

/** The digits of `head`, then of `tail`, times a power of ten; or -1 where that takes arbitrary precision. */
function scale(head: number, tail: number, digits: number, exponent: number): number {
  if (digits <= EXACT_DIGITS && Math.abs(exponent) < EXACT_POWERS.length) {
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  }
  if (digits > MAX_DIGITS || Math.abs(exponent) > MAX_POWER) return -1;
  const shift = EXACT_POWERS[Math.max(digits - EXACT_DIGITS, 0)];
  const high = head * shift;
  const powers = powersOfTen();
  const entry = 2 * (exponent + MAX_POWER);
  return roundProduct(high, productError(head, shift, high) + tail, powers[entry], powers[entry + 1]);
}
