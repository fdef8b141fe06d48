// The second pass for integers. Each function converts tokens from `token` up to `count` into VALUES from byte
// `out` on, and returns the token that it stopped at. It stops at anything unusual, which JavaScript then judges.
import { POSITIONS, VALUES } from "../shared/layout";
import { digitsBefore, isSign, MINUS, notDigits, toDoubles, toEights } from "./digits";
import { tokenEnd, tokenStart } from "./tokens";
import { byteAt } from "./vector";

const MAX_SAFE = memory.data<f64>([9007199254740991, 9007199254740991]);

/** Four tokens at a time, of at most 15 digits and with no sign: a third of the instructions of `readSigned`. */
function readUnsigned(token: i32, count: i32, out: i32): i32 {
  let entry = token << 2;
  for (const last = (count - 4) << 2; entry <= last; entry += 16, out += 32) {
    const endA: i32 = load<u16>(entry, POSITIONS + 2);
    const endB: i32 = load<u16>(entry, POSITIONS + 6);
    const endC: i32 = load<u16>(entry, POSITIONS + 10);
    const endD: i32 = load<u16>(entry, POSITIONS + 14);
    const lengthA = endA - load<u16>(entry, POSITIONS);
    const lengthB = endB - load<u16>(entry, POSITIONS + 4);
    const lengthC = endC - load<u16>(entry, POSITIONS + 8);
    const lengthD = endD - load<u16>(entry, POSITIONS + 12);
    if ((lengthA | lengthB | lengthC | lengthD) > 15) break;
    const a = digitsBefore(endA, lengthA);
    const b = digitsBefore(endB, lengthB);
    const c = digitsBefore(endC, lengthC);
    const d = digitsBefore(endD, lengthD);
    if (v128.any_true(notDigits(i8x16.max_u(i8x16.max_u(a, b), i8x16.max_u(c, d))))) break;
    v128.store(out, toDoubles(toEights(a, b)), VALUES);
    v128.store(out, toDoubles(toEights(c, d)), VALUES + 16);
  }
  return entry >> 2;
}

/** Two tokens at a time. A last one with no partner is paired with itself. */
function readSigned(token: i32, count: i32, out: i32): i32 {
  const zero = f64x2.splat(0);
  for (; token < count; token += 2, out += 16) {
    const partner = token + ((token + 1 < count) as i32);
    const endA = tokenEnd(token);
    const endB = tokenEnd(partner);
    const leadA = byteAt(tokenStart(token));
    const leadB = byteAt(tokenStart(partner));
    const lengthA = endA - tokenStart(token) - isSign(leadA);
    const lengthB = endB - tokenStart(partner) - isSign(leadB);
    if ((((lengthA - 1) | (lengthB - 1)) as u32) >= 16) return token;
    const a = digitsBefore(endA, lengthA);
    const b = digitsBefore(endB, lengthB);
    const sizes = toDoubles(toEights(a, b));
    if (v128.any_true(v128.or(notDigits(i8x16.max_u(a, b)), f64x2.gt(sizes, v128.load(MAX_SAFE))))) return token;
    const leads = i32x4.replace_lane(i32x4.replace_lane(i32x4.splat(leadA), 2, leadB), 3, leadB);
    const negative = i32x4.eq(leads, i32x4.splat(MINUS));
    // Subtracting from zero, unlike negating, never gives -0.
    v128.store(out, v128.bitselect(f64x2.sub(zero, sizes), sizes, negative), VALUES);
  }
  return count;
}

/** `out` counts values here. */
export function readInts(first: i32, count: i32, out: i32): i32 {
  const token = readUnsigned(first, count, out << 3);
  return readSigned(token, count, (out + token - first) << 3);
}
