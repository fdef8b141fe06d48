/**
 * The Knuth-Morris-Pratt automaton of a needle. Its state is how many elements of the needle end at the current
 * place. It never looks back, so it is linear on any input, and one number carries it across a chunk seam.
 */
export class Automaton {
  readonly #needle: ArrayLike<number>;
  readonly #origin: number;
  readonly #step: number;
  /** For each state, the next shorter one that also holds. */
  readonly #fallbacks: Uint32Array;

  /** Reads `length` elements of the needle from `origin`, forwards (`step` 1) or backwards (`step` -1). */
  constructor(needle: ArrayLike<number>, origin: number, length: number, step: number) {
    this.#needle = needle;
    this.#origin = origin;
    this.#step = step;
    this.#fallbacks = new Uint32Array(length + 1);
    for (let at = 1, state = 0; at < length; at++) {
      state = this.next(state, needle[origin + at * step]);
      this.#fallbacks[at + 1] = state;
    }
  }

  /** The state after one more element. `state` is less than the needle's length. */
  next(state: number, unit: number): number {
    while (this.#needle[this.#origin + state * this.#step] !== unit) {
      if (state === 0) return 0;
      state = this.#fallbacks[state];
    }
    return state + 1;
  }

  /** The state that goes on from a whole match to an overlapping one. */
  get afterMatch(): number {
    return this.#fallbacks[this.#fallbacks.length - 1];
  }

  /** The lowest index of the first match in `[start, end)` that the automaton's direction meets, or -1. */
  find(units: ArrayLike<number>, start: number, end: number): number {
    const length = this.#fallbacks.length - 1;
    const step = this.#step;
    for (let at = step > 0 ? start : end - 1, state = 0; at >= start && at < end; at += step) {
      state = this.next(state, units[at]);
      if (state === length) return step > 0 ? at + 1 - length : at;
    }
    return -1;
  }
}
