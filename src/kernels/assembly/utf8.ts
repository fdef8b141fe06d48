// The method of Keiser and Lemire: three nibbles of each two neighbouring bytes each look up the faults that they
// allow, and a fault that all three allow has happened.
import { INPUT } from "../shared/layout";
import { vectorAt } from "./vector";

const CUT: u8 = 1; // a lead byte, then no continuation
const STRAY: u8 = 2; // ASCII, then a continuation
const LONG2: u8 = 4; // C0 or C1
const LONG3: u8 = 8; // E0, then 80 to 9F
const SURROGATE: u8 = 16; // ED, then A0 to BF
const HIGH: u8 = 32; // F4 to FF, then 90 to BF
const EDGE4: u8 = 64; // F0 or F5 to FF, then 80 to 8F
const DOUBLE: u8 = 128; // two continuations: right just where a third or fourth byte is due
const ANY: u8 = CUT | STRAY | DOUBLE;
const BIG: u8 = ANY | HIGH | EDGE4;
const TAIL: u8 = STRAY | LONG2 | DOUBLE;

// prettier-ignore
const BY_FIRST_HIGH = memory.data<u8>([
  STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY,
  DOUBLE, DOUBLE, DOUBLE, DOUBLE, CUT | LONG2, CUT, CUT | LONG3 | SURROGATE, CUT | HIGH | EDGE4,
]);
// prettier-ignore
const BY_FIRST_LOW = memory.data<u8>([
  ANY | LONG2 | LONG3 | EDGE4, ANY | LONG2, ANY, ANY, ANY | HIGH, BIG, BIG, BIG,
  BIG, BIG, BIG, BIG, BIG, BIG | SURROGATE, BIG, BIG,
]);
// prettier-ignore
const BY_SECOND_HIGH = memory.data<u8>([
  CUT, CUT, CUT, CUT, CUT, CUT, CUT, CUT,
  TAIL | LONG3 | EDGE4, TAIL | LONG3 | HIGH, TAIL | SURROGATE | HIGH, TAIL | SURROGATE | HIGH, CUT, CUT, CUT, CUT,
]);

export function isValidUtf8(length: i32): bool {
  // ASCII on both sides shows up a sequence that is cut at either end.
  const zero = i8x16.splat(0);
  v128.store(INPUT - 16, zero);
  v128.store(length, zero, INPUT);
  let faults = zero;
  for (let at = 0; at <= length; at += 16) {
    const second = vectorAt(at);
    const threeBack = v128.load(at, INPUT - 3);
    if (i8x16.bitmask(v128.or(second, threeBack)) == 0) continue;
    const first = v128.load(at, INPUT - 1);
    const byFirst = v128.and(
      i8x16.swizzle(v128.load(BY_FIRST_HIGH), i8x16.shr_u(first, 4)),
      i8x16.swizzle(v128.load(BY_FIRST_LOW), v128.and(first, i8x16.splat(15))),
    );
    const found = v128.and(byFirst, i8x16.swizzle(v128.load(BY_SECOND_HIGH), i8x16.shr_u(second, 4)));
    const thirdDue = i8x16.sub_sat_u(v128.load(at, INPUT - 2), i8x16.splat((0xe0 - 0x80) as i8));
    const fourthDue = i8x16.sub_sat_u(threeBack, i8x16.splat((0xf0 - 0x80) as i8));
    faults = v128.or(faults, v128.xor(found, v128.and(v128.or(thirdDue, fourthDue), i8x16.splat(DOUBLE))));
  }
  return !v128.any_true(faults);
}
