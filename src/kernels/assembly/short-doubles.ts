// The commonest numbers, two at a time and with no branch on their shape.
import { INPUT } from "../shared/layout";
import { digitsAround, MINUS, notDigits, toDoubles, toEights } from "./digits";
import { byteAt } from "./vector";

/** Ten to each power from 0 to 15, and then its negative. */
const DIVISORS = memory.data(32 * 8, 16);
for (let exponent = 0, power: f64 = 1; exponent < 16; exponent++, power *= 10) {
  store<f64>(exponent << 4, power, DIVISORS);
  store<f64>(exponent << 4, -power, DIVISORS + 8);
}

/** How many of the `length` bytes before `end` follow the last mark; or 16, if there is no mark. */
function afterMark(end: i32, length: i32, mark: v128): i32 {
  const marks: u32 = i8x16.bitmask(i8x16.eq(v128.load(end, INPUT - 16), mark)) << 16;
  return clz((marks & ~(u32.MAX_VALUE >>> length)) | 0x8000) as i32;
}

/**
 * Stores two numbers at the address `out`, if each is an optional minus and then at most 15 digits and marks. The
 * digits and the power of ten are then exact, so one division rounds correctly.
 */
export function readShortPair(startA: i32, endA: i32, startB: i32, endB: i32, mark: v128, out: i32): bool {
  const minusA = (byteAt(startA) == MINUS) as i32;
  const minusB = (byteAt(startB) == MINUS) as i32;
  const lengthA = endA - startA - minusA;
  const lengthB = endB - startB - minusB;
  if (((lengthA | lengthB) as u32) > 15) return false;
  const fractionA = afterMark(endA, lengthA, mark);
  const fractionB = afterMark(endB, lengthB, mark);
  // One less than the number of digits.
  const lastA = lengthA + (fractionA >> 4) - 2;
  const lastB = lengthB + (fractionB >> 4) - 2;
  if ((lastA | lastB) < 0) return false;
  const a = digitsAround(endA, lastA + 1, fractionA);
  const b = digitsAround(endB, lastB + 1, fractionB);
  if (v128.any_true(notDigits(i8x16.max_u(a, b)))) return false;
  const divisorA = v128.load64_zero((((fractionA & 15) << 1) | minusA) << 3, DIVISORS);
  const divisors = v128.load64_lane((((fractionB & 15) << 1) | minusB) << 3, divisorA, 1, DIVISORS);
  v128.store(out, f64x2.div(toDoubles(toEights(a, b)), divisors));
  return true;
}
