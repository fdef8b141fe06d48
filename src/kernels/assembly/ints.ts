// The second pass for integers. It stops at anything unusual, which JavaScript then judges.
import { RUN_END, VALUES } from "../shared/layout";
import { digitsBefore, isSign, MINUS, notDigits, toDoubles, toEights } from "./digits";
import { endsAt, startsAt } from "./tokens";
import { butLowest, byteAt, lowest } from "./vector";

const MAX_SAFE = memory.data<f64>([9007199254740991, 9007199254740991]);

/** Four tokens at a time, of at most 15 digits and with no sign: half the instructions of `readSigned`. */
function readUnsigned(at: i32, out: i32): i32 {
  for (; ; out += 4) {
    let ends = endsAt(at);
    const endA = lowest(ends);
    const endB = lowest((ends = butLowest(ends)));
    const endC = lowest((ends = butLowest(ends)));
    const endD = lowest((ends = butLowest(ends)));
    if (ends == 0) break;
    let starts = startsAt(at);
    const lengthA = endA - lowest(starts);
    const lengthB = endB - lowest((starts = butLowest(starts)));
    const lengthC = endC - lowest((starts = butLowest(starts)));
    const lengthD = endD - lowest(butLowest(starts));
    // The test is unsigned, so that it also stops at a token whose start is hidden.
    if (((lengthA | lengthB | lengthC | lengthD) as u32) > 15) break;
    const a = digitsBefore(at + endA, lengthA);
    const b = digitsBefore(at + endB, lengthB);
    const c = digitsBefore(at + endC, lengthC);
    const d = digitsBefore(at + endD, lengthD);
    if (v128.any_true(notDigits(i8x16.max_u(i8x16.max_u(a, b), i8x16.max_u(c, d))))) break;
    v128.store(out << 3, toDoubles(toEights(a, b)), VALUES);
    v128.store(out << 3, toDoubles(toEights(c, d)), VALUES + 16);
    at += endD + 1;
  }
  store<i32>(RUN_END, at - 1);
  return out;
}

/** Two tokens at a time. One with no partner in reach is paired with itself. */
function readSigned(at: i32, out: i32): i32 {
  const zero = f64x2.splat(0);
  for (;;) {
    const ends = endsAt(at);
    if (ends == 0) break;
    const starts = startsAt(at);
    const paired = (butLowest(ends) != 0) as i32;
    const startA = at + lowest(starts);
    const startB = at + lowest(starts & (starts - paired));
    const endA = at + lowest(ends);
    const endB = at + lowest(ends & (ends - paired));
    const leadA = byteAt(startA);
    const leadB = byteAt(startB);
    const lengthA = endA - startA - isSign(leadA);
    const lengthB = endB - startB - isSign(leadB);
    if ((((lengthA - 1) | (lengthB - 1)) as u32) >= 16) break;
    const a = digitsBefore(endA, lengthA);
    const b = digitsBefore(endB, lengthB);
    const sizes = toDoubles(toEights(a, b));
    if (v128.any_true(v128.or(notDigits(i8x16.max_u(a, b)), f64x2.gt(sizes, v128.load(MAX_SAFE))))) break;
    // Each lead fills both halves of its double.
    const leads = i32x4.replace_lane(i32x4.replace_lane(i32x4.splat(leadA), 2, leadB), 3, leadB);
    const negative = i32x4.eq(leads, i32x4.splat(MINUS));
    // Subtracting from zero, unlike negating, never gives -0.
    v128.store(out << 3, v128.bitselect(f64x2.sub(zero, sizes), sizes, negative), VALUES);
    out += 1 + paired;
    at = endB + 1;
  }
  store<i32>(RUN_END, at - 1);
  return out;
}

/** Converts the tokens from the one at `at` into VALUES from entry `first` on. Sets RUN_END, and returns the next entry. */
export function readInts(at: i32, first: i32): i32 {
  const out = readUnsigned(at, first);
  return readSigned(load<i32>(RUN_END) + 1, out);
}
