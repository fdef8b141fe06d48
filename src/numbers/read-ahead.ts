import { DOT, isSpaceByte, NumberWindow, type NumberSyntax } from "../kernels/index.js";
import { keepNumbers } from "./batches.js";

export const INTEGERS: NumberSyntax = { integers: true, decimalMark: DOT, delimiter: -1, byLine: false };
export const DOUBLES: NumberSyntax = { integers: false, decimalMark: DOT, delimiter: -1, byLine: false };

/** How many bytes of numbers of one kind come before the guess that more will follow. */
const MIN_REACH = 256;
const MAX_REACH = 32768;

const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

/**
 * Numbers that SIMD has read before a scanner's caller asked for them. It reaches about as far ahead as the caller has
 * read without a change of kind, so a wrong guess wastes no more than the right ones saved.
 */
export class ReadAhead {
  #syntax: NumberSyntax | undefined;
  #reach = 0;
  #values = NO_VALUES;
  #count = 0;
  #taken = 0;
  #start = 0;

  has(syntax: NumberSyntax): boolean {
    return this.#taken < this.#count && syntax === this.#syntax;
  }

  take(): number {
    return this.#values[this.#taken++];
  }

  /** Notes that the caller has read one number of `size` bytes by itself. */
  note(size: number): void {
    this.#reach += size;
  }

  /** Reads on from the token at `start` if that is likely to pay. Returns the index after what it has read. */
  fill(bytes: Uint8Array, start: number, end: number, syntax: NumberSyntax): number {
    if (this.#reach < MIN_REACH) return start;
    const window = NumberWindow.open(bytes, start, Math.min(end, start + this.#reach, start + MAX_REACH), syntax);
    const count = window?.readRun(start, 0) ?? 0;
    this.#reach = 0;
    if (window === undefined || count === 0) return start;
    this.#values = keepNumbers(window.values, count, this.#values);
    this.#count = count;
    this.#taken = 0;
    this.#start = start;
    this.#reach = 2 * (window.runEnd - start);
    return window.runEnd;
  }

  /** Gets ready for numbers of a kind, or for something else. Returns the cursor `at`, less what was never taken. */
  switchTo(syntax: NumberSyntax | undefined, bytes: Uint8Array, at: number): number {
    if (syntax === this.#syntax) return at;
    this.#syntax = syntax;
    this.#reach = 0;
    if (this.#taken === this.#count) return at;
    this.#count = this.#taken;
    // Each token of a run has white space after it, which ends these loops.
    let end = this.#start;
    for (let left = this.#taken; left > 0; left--) {
      while (isSpaceByte(bytes[end])) end++;
      while (!isSpaceByte(bytes[end])) end++;
    }
    return end;
  }
}
