import { toLowerByte } from "./ascii.js";
import { compareBytes } from "./compare.js";
import { WINDOW_SIZE } from "./shared/layout.js";
import { loadSimd } from "./simd/module.js";

const SIMD_THRESHOLD = 160;

export const UPPER_A = 65;
export const LOWER_A = 97;

/** Copies `[start, end)` to `target` at `to`, with the other case for the 26 letters from `first` on. */
export function flipCase(
  bytes: Uint8Array,
  start: number,
  end: number,
  first: number,
  target: Uint8Array,
  to: number,
): void {
  const simd = end - start >= SIMD_THRESHOLD ? loadSimd() : undefined;
  if (simd === undefined) {
    for (let at = start; at < end; at++) target[to++] = bytes[at] ^ ((bytes[at] - first) >>> 0 < 26 ? 32 : 0);
    return;
  }
  for (let at = start; at < end; at += WINDOW_SIZE) {
    const length = simd.load(bytes, at, Math.min(end, at + WINDOW_SIZE));
    simd.kernels.flipCase(length, first);
    target.set(simd.input.subarray(0, length), to + at - start);
  }
}

/** Two windows in lower case, side by side. */
let lowered: Uint8Array | undefined;

/** Whether two runs of `length` bytes differ only in the case of ASCII letters. */
export function equalIgnoringCase(
  a: Uint8Array,
  aStart: number,
  b: Uint8Array,
  bStart: number,
  length: number,
): boolean {
  let at = 0;
  for (const near = Math.min(length, SIMD_THRESHOLD); at < near; at++) {
    if (toLowerByte(a[aStart + at]) !== toLowerByte(b[bStart + at])) return false;
  }
  for (; at < length; at += WINDOW_SIZE) {
    const size = Math.min(length - at, WINDOW_SIZE);
    lowered ??= new Uint8Array(2 * WINDOW_SIZE);
    flipCase(a, aStart + at, aStart + at + size, UPPER_A, lowered, 0);
    flipCase(b, bStart + at, bStart + at + size, UPPER_A, lowered, size);
    if (compareBytes(lowered, 0, lowered, size, size) !== 0) return false;
  }
  return true;
}
