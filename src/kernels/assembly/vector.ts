import { INPUT } from "../shared/layout";

export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const SPACE = 32;

export function isLineEnd(byte: i32): bool {
  return byte == LF || byte == CR;
}

export function isBlank(byte: i32): bool {
  return byte == SPACE || byte == TAB;
}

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

export function equalAt(position: i32, wanted: v128): v128 {
  return i8x16.eq(vectorAt(position), wanted);
}

/** One bit for each of 64 bytes that is the wanted one. */
export function maskOf(position: i32, wanted: v128): u64 {
  return mask64(
    equalAt(position, wanted),
    equalAt(position + 16, wanted),
    equalAt(position + 32, wanted),
    equalAt(position + 48, wanted),
  );
}

export function lowest(bits: u64): i32 {
  return ctz(bits) as i32;
}

export function butLowest(bits: u64): u64 {
  return bits & (bits - 1);
}

/** Fills the 64 bytes after the input, so that a whole last block can be read. */
export function pad(length: i32, byte: i32): void {
  const filler = i8x16.splat(byte as i8);
  for (let at = length; at < length + 64; at += 16) v128.store(at, filler, INPUT);
}
