import { BIT_INDICES, INPUT, POSITIONS } from "../shared/layout";
import { CR, equalAt, LF, mask64, maskOf, pad } from "./vector";

/** A lane counts up to 255, and gains at most 4 for each 64 bytes. */
const TALLY_SPAN = 63 * 64;

function sumLanes(tally: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(tally));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

export function countByte(length: i32, byte: i32): i32 {
  pad(length, ~byte);
  const wanted = i8x16.splat(byte as i8);
  let count = 0;
  for (let at = 0; at < length;) {
    let tally = i8x16.splat(0);
    for (const stop = min(at + TALLY_SPAN, length); at < stop; at += 64) {
      const first = i8x16.add(equalAt(at, wanted), equalAt(at + 16, wanted));
      const second = i8x16.add(equalAt(at + 32, wanted), equalAt(at + 48, wanted));
      tally = i8x16.sub(tally, i8x16.add(first, second));
    }
    count += sumLanes(tally);
  }
  return count;
}

/** Counts LF, CR and CRLF once each. */
export function countLineEnds(length: i32): i32 {
  const returns = countByte(length, CR);
  let count = returns + countByte(length, LF);
  if (returns == 0 || returns == count) return count;
  for (let at = 0; at < length; at += 16) {
    count -= popcnt(i8x16.bitmask(v128.and(equalAt(at, i8x16.splat(CR)), equalAt(at + 1, i8x16.splat(LF)))));
  }
  return count;
}

for (let bits = 0; bits < 256; bits++) {
  for (let rest = bits, out = bits << 4; rest != 0; rest &= rest - 1, out += 2) store<u16>(out, ctz(rest), BIT_INDICES);
}

/**
 * Writes `base` plus the index of each of 8 bits that is set to POSITIONS, from byte `out` on, and returns the next
 * `out`. It always writes 8 entries: a branch for each bit would be mispredicted.
 */
function appendPositions(bits: i32, base: v128, out: i32): i32 {
  v128.store(out, i16x8.add(v128.load(bits << 4, BIT_INDICES), base), POSITIONS);
  return out + (popcnt(bits) << 1);
}

export function listPositions(length: i32, byte: i32): i32 {
  pad(length, ~byte);
  const wanted = i8x16.splat(byte as i8);
  let out = 0;
  for (let at = 0; at < length; at += 64) {
    const mask = maskOf(at, wanted);
    const count = popcnt(mask) as i32;
    if (count <= 3) {
      // Line ends are this sparse. Three entries are written whatever the count, which spares a branch for each.
      const later = mask & (mask - 1);
      store<u16>(out, at + (ctz(mask) as i32), POSITIONS);
      store<u16>(out, at + (ctz(later) as i32), POSITIONS + 2);
      store<u16>(out, at + (ctz(later & (later - 1)) as i32), POSITIONS + 4);
      out += count << 1;
    } else {
      for (let bit = 0; bit < 64; bit += 8)
        out = appendPositions(((mask >> bit) as i32) & 255, i16x8.splat((at + bit) as i16), out);
    }
  }
  return out >> 1;
}

function pairAt(position: i32, first: v128, span: i32, second: v128): v128 {
  return v128.and(equalAt(position, first), equalAt(position + span, second));
}

/** The least position in `[from, to)` that holds `firstByte`, with `secondByte` a `span` later; or -1. */
export function findPair(from: i32, to: i32, firstByte: i32, span: i32, secondByte: i32): i32 {
  const first = i8x16.splat(firstByte as i8);
  const second = i8x16.splat(secondByte as i8);
  for (let at = from; at < to; at += 64) {
    const a = pairAt(at, first, span, second);
    const b = pairAt(at + 16, first, span, second);
    const c = pairAt(at + 32, first, span, second);
    const d = pairAt(at + 48, first, span, second);
    if (v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) {
      const found = at + (ctz(mask64(a, b, c, d)) as i32);
      return found < to ? found : -1;
    }
  }
  return -1;
}

/** `findPair`, for the greatest position. */
export function findPairLast(from: i32, to: i32, firstByte: i32, span: i32, secondByte: i32): i32 {
  const first = i8x16.splat(firstByte as i8);
  const second = i8x16.splat(secondByte as i8);
  for (let end = to; end > from; end -= 16) {
    // An address is unsigned, so the part that may be negative cannot go through `vectorAt`.
    const address = INPUT + end - 16;
    const hits = v128.and(i8x16.eq(v128.load(address), first), i8x16.eq(v128.load(address + span), second));
    if (v128.any_true(hits)) {
      const found = end + 15 - clz(i8x16.bitmask(hits));
      return found >= from ? found : -1;
    }
  }
  return -1;
}
