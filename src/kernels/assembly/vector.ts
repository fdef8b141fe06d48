import { BIT_INDICES, INPUT, POSITIONS } from "../shared/layout";

export const LF: u8 = 10;
export const CR: u8 = 13;

export function byteAt(position: i32): i32 {
  return load<u8>(position, INPUT);
}

export function vectorAt(position: i32): v128 {
  return v128.load(position, INPUT);
}

/** One bit for each lane of four comparison results. */
export function mask64(a: v128, b: v128, c: v128, d: v128): u64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
  return (low as u64) | ((high as u64) << 32);
}

for (let bits = 0; bits < 256; bits++) {
  for (let rest = bits, out = bits << 4; rest != 0; rest &= rest - 1, out += 2) store<u16>(out, ctz(rest), BIT_INDICES);
}

/**
 * Writes `base` plus the index of each of 8 bits that is set to POSITIONS, from byte `out` on, and returns the next
 * `out`. It always writes 8 entries: a branch for each bit would be mispredicted.
 */
export function appendPositions(bits: i32, base: v128, out: i32): i32 {
  v128.store(out, i16x8.add(v128.load(bits << 4, BIT_INDICES), base), POSITIONS);
  return out + (popcnt(bits) << 1);
}

/** Fills the 64 bytes after the input, so that a whole last block can be read. */
export function pad(length: i32, byte: i32): void {
  const filler = i8x16.splat(byte as i8);
  for (let at = length; at < length + 64; at += 16) v128.store(at, filler, INPUT);
}
