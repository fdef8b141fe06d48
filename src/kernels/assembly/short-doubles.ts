// The commonest numbers, two at a time and with no branch on their shape.
import { INPUT } from "../shared/layout";
import { digitsAround, digitValues, KEEP_LAST, MINUS, notDigits, toDoubles, toEights } from "./digits";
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

const MINUSES = memory.data<u32>([0x2d2d2d2d, 0x2d2d2d2d, 0x2d2d2d2d, 0x2d2d2d2d]);
const LEAST_DIVISORS = memory.data<i32>([0, 0, 1, 1]);

/**
 * `readShortPair` for numbers of at most 8 bytes, in a little over half the instructions. Each is in a 64-bit lane, so
 * a shift takes out its mark; and a 1 in the mark's place, read as digits, is the power of ten.
 */
export function readTinyPair(lengthA: i32, endA: i32, lengthB: i32, endB: i32, mark: v128, out: i32): bool {
  const zero = i64x2.splat(0);
  const text = v128.load64_lane(endB, v128.load64_zero(endA, INPUT - 8), 1, INPUT - 8);
  const kept = v128.load64_lane(lengthB, v128.load64_zero(lengthA, KEEP_LAST + 8), 1, KEEP_LAST + 8);
  const minus = v128.andnot(v128.and(i8x16.eq(text, v128.load(MINUSES)), kept), i64x2.shl(kept, 8));
  const marks = v128.and(i8x16.eq(text, mark), kept);
  const digitLanes = v128.xor(kept, v128.or(minus, marks));
  const values = v128.and(digitValues(text), digitLanes);
  const ones = i8x16.abs(marks);
  // With a mark this is `ones - 1`, and with none it is 0.
  const before = i64x2.add(ones, i64x2.ne(ones, zero));
  const faults = v128.or(v128.or(notDigits(values), v128.and(ones, before)), i64x2.eq(digitLanes, zero));
  if (v128.any_true(faults)) return false;
  const whole = v128.and(values, before);
  const digits = v128.or(i64x2.shl(whole, 8), v128.xor(values, whole));
  const parts = i32x4.max_s(toEights(digits, ones), v128.load(LEAST_DIVISORS));
  const divisors = f64x2.convert_low_i32x4_s(i32x4.shuffle(parts, parts, 2, 3, 2, 3));
  const signs = i64x2.shl(i64x2.gt_s(minus, zero), 63);
  v128.store(out, v128.or(f64x2.div(f64x2.convert_low_i32x4_s(parts), divisors), signs));
  return true;
}
