import { isDigitByte } from "../ascii.js";
import { powersOfTen } from "../powers.js";
import { WINDOW_SIZE } from "../shared/layout.js";
import { loadNumberSimd, type Simd } from "./module.js";

const SIMD_THRESHOLD = 96;

/** How a text writes its numbers. */
export interface NumberSyntax {
  readonly integers: boolean;
  readonly decimalMark: number;
  /** The byte between fields, or -1 when white space separates them. */
  readonly delimiter: number;
  /** Whether the caller has to see each line end. */
  readonly byLine: boolean;
}

/**
 * Reads runs of plain numbers from one window of text with SIMD. It stops at anything else and reports no fault:
 * the caller's scalar parser judges that token, and may then start another run.
 */
export class NumberWindow {
  /** Where runs put their numbers. The caller adds its own, and takes them all before the next window. */
  readonly values: Float64Array<ArrayBuffer>;
  /** The index after the last number that `readRun` read. */
  runEnd: number = 0;
  readonly #simd: Simd;
  readonly #syntax: NumberSyntax;
  readonly #start: number;
  readonly #length: number;
  readonly #tokens: number;
  #token = 0;
  #runLimit = 0;

  /** Opens at most WINDOW_SIZE bytes; or gives `undefined` where SIMD is missing or would not pay. */
  static open(bytes: Uint8Array, start: number, end: number, syntax: NumberSyntax): NumberWindow | undefined {
    const simd = end - start >= SIMD_THRESHOLD ? loadNumberSimd() : undefined;
    return simd === undefined ? undefined : new NumberWindow(simd, simd.load(bytes, start, end), start, syntax);
  }

  private constructor(simd: Simd, length: number, start: number, syntax: NumberSyntax) {
    if (!syntax.integers && simd.powers[0] === 0) simd.powers.set(powersOfTen());
    this.values = simd.values;
    this.#simd = simd;
    this.#syntax = syntax;
    this.#start = start;
    this.#length = length;
    this.#tokens = simd.kernels.findTokens(length, syntax.delimiter);
  }

  /** Reads numbers from the token at `at` into `values` from `out` on, and returns how many. `at` never goes back. */
  readRun(at: number, out: number): number {
    const { kernels, positions } = this.#simd;
    const { integers, decimalMark, delimiter, byLine } = this.#syntax;
    let first = this.#token;
    while (first < this.#tokens && positions[2 * first] < at - this.#start) first++;
    this.#token = first;
    if (first === this.#tokens || positions[2 * first] !== at - this.#start) return 0;

    if (this.#runLimit <= first) {
      this.#runLimit =
        delimiter < 0 && !byLine
          ? this.#tokens
          : kernels.findIrregularGap(first, this.#tokens, delimiter, byLine ? 0 : 1);
    }
    this.#token = integers
      ? kernels.readInts(first, this.#runLimit, out)
      : kernels.readDoubles(first, this.#runLimit, out, decimalMark);
    if (this.#token > first) this.runEnd = this.#start + positions[2 * this.#token - 1];
    return this.#token - first;
  }

  /** `countLineEnds` of the window, with no second copy. */
  countLineEnds(): number {
    return this.#simd.kernels.countLineEnds(this.#length);
  }
}

/** How many numbers a long text holds if it is plain; or 0, where SIMD cannot tell or there is nothing to gain. */
export function guessNumberCount(bytes: Uint8Array, start: number, end: number, syntax: NumberSyntax): number {
  const simd = end - start > WINDOW_SIZE ? loadNumberSimd() : undefined;
  if (simd === undefined) return 0;
  let count = isDigitByte(bytes[end - 1]) ? 1 : 0;
  // The windows overlap by a byte, so that the end of each token is seen once.
  for (let at = start; at < end - 1; at += WINDOW_SIZE - 1) {
    count += simd.kernels.countTokens(simd.load(bytes, at, Math.min(end, at + WINDOW_SIZE)), syntax.delimiter);
  }
  return count;
}
