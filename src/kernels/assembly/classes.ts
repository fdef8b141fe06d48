// Sets of bytes, and ASCII case.
import { BYTE_SET, INPUT } from "../shared/layout";
import { vectorAt } from "./vector";

const BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
const LOW_NIBBLE_AND_TOP = memory.data<u32>([0x8f8f8f8f, 0x8f8f8f8f, 0x8f8f8f8f, 0x8f8f8f8f]);
const TOP = memory.data<u32>([0x80808080, 0x80808080, 0x80808080, 0x80808080]);

/**
 * The first or the last position that holds a member of the set, or -1. Its low nibble picks a byte from one of the two
 * halves of BYTE_SET, where a lookup gives 0 for the other half; and its high nibble picks a bit of that.
 */
export function findInSet(length: i32, backwards: bool): i32 {
  const step = backwards ? -16 : 16;
  for (let at = backwards ? (length - 1) & ~15 : 0; (at as u32) < (length as u32); at += step) {
    const bytes = vectorAt(at);
    const index = v128.and(bytes, v128.load(LOW_NIBBLE_AND_TOP));
    const low = i8x16.swizzle(v128.load(BYTE_SET), index);
    const high = i8x16.swizzle(v128.load(BYTE_SET + 16), v128.xor(index, v128.load(TOP)));
    const bit = i8x16.swizzle(v128.load(BITS), i8x16.shr_u(bytes, 4));
    let hits = i8x16.bitmask(i8x16.eq(v128.and(v128.or(low, high), bit), bit));
    if (hits == 0) continue;
    if (length - at < 16) hits &= (1 << (length - at)) - 1;
    if (hits != 0) return at + (backwards ? 31 - clz(hits) : ctz(hits));
  }
  return -1;
}

/** Changes, in place, the case of the 26 letters from `first` on. */
export function flipCase(length: i32, first: i32): void {
  const start = i8x16.splat(first as i8);
  const letters = i8x16.splat(26);
  const caseBit = i8x16.splat(32);
  for (let at = 0; at < length; at += 16) {
    const bytes = vectorAt(at);
    v128.store(at, v128.xor(bytes, v128.and(i8x16.lt_u(i8x16.sub(bytes, start), letters), caseBit)), INPUT);
  }
}
