import { WINDOW_SIZE } from "../shared/layout.js";
import type { Simd } from "./module.js";

/** Windows start small and grow, so that the copying costs no more than the distance to the answer. */
const FIRST_WINDOW = 512;

/** Finds where one byte is followed by another at a fixed distance, through a window that moves one way. */
export class PairScan {
  readonly #simd: Simd;
  readonly #bytes: Uint8Array;
  readonly #first: number;
  readonly #span: number;
  readonly #second: number;
  #windowStart = 0;
  #windowEnd = 0;
  /** How many positions the next window covers. */
  #windowSize: number;

  /** `expected` is how far the answer is likely to be. */
  constructor(simd: Simd, bytes: Uint8Array, first: number, span: number, second: number, expected: number = 0) {
    this.#windowSize = Math.min(Math.max(expected, FIRST_WINDOW), WINDOW_SIZE);
    this.#simd = simd;
    this.#bytes = bytes;
    this.#first = first;
    this.#span = span;
    this.#second = second;
  }

  /** The first (`step` 1) or last (`step` -1) position of the pair in `[low, high)`, or -1. */
  find(low: number, high: number, step: number): number {
    const { findPair, findPairLast } = this.#simd.kernels;
    while (low < high) {
      if (low >= this.#windowEnd || high <= this.#windowStart) this.#move(low, high, step);
      const base = this.#windowStart;
      const from = Math.max(low, base) - base;
      const to = Math.min(high, this.#windowEnd) - base;
      const found =
        step > 0
          ? findPair(from, to, this.#first, this.#span, this.#second)
          : findPairLast(from, to, this.#first, this.#span, this.#second);
      if (found >= 0) return base + found;
      if (step > 0) low = this.#windowEnd;
      else high = base;
    }
    return -1;
  }

  #move(low: number, high: number, step: number): void {
    const size = Math.min(this.#windowSize, high - low);
    this.#windowStart = step > 0 ? low : high - size;
    this.#windowEnd = this.#windowStart + size;
    this.#windowSize = Math.min(4 * this.#windowSize, WINDOW_SIZE);
    this.#simd.load(this.#bytes, this.#windowStart, this.#windowEnd + this.#span);
  }
}
