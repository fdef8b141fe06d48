import { Automaton } from "./automaton.js";
import { findByte, findByteLast } from "./find-byte.js";
import { host } from "./host.js";
import { rarestOffset } from "./rare-bytes.js";
import { loadSimd } from "./simd/module.js";
import { PairScan } from "./simd/pair-scan.js";

/** With this few places to try, trying each is quicker than any preparation. */
const FEW_PLACES = 48;

/** The host's byte search beats the SIMD filter while it skips at least this far for each false start. */
const GOOD_SKIP = 1024;

/** What a false start costs, in bytes compared, beside its own comparisons. */
const FALSE_START_COST = 8;

/**
 * Searches for one needle. It moves down three strategies as each stops paying: a search for the needle's rarest
 * byte, a SIMD filter on its two rarest bytes, and an automaton, which makes the whole linear on any input.
 */
export class Searcher {
  readonly length: number;
  readonly #needle: Uint8Array;
  readonly #start: number;
  #rarest = -1;
  #secondRarest = -1;
  /** How many places the last search tried, if it found nothing. The next chunk of a stream is likely to be the same. */
  #fruitless = 0;
  #forward: Automaton | undefined;
  #backward: Automaton | undefined;

  /** The needle must not change while the searcher is in use. */
  constructor(needle: Uint8Array, start: number, end: number) {
    this.length = end - start;
    this.#needle = needle;
    this.#start = start;
  }

  /** The index of the first match in `[start, end)`, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    if (this.length === 0) return start;
    if (this.length === 1) return findByte(bytes, start, end, this.#needle[this.#start]);
    return this.#search(bytes, start, end - this.length + 1, 1);
  }

  /** The index of the last match in `[start, end)`, or -1. */
  findLast(bytes: Uint8Array, start: number, end: number): number {
    if (this.length === 0) return end;
    if (this.length === 1) return findByteLast(bytes, start, end, this.#needle[this.#start]);
    return this.#search(bytes, start, end - this.length + 1, -1);
  }

  /**
   * Searches one chunk of a longer input for a needle that is not empty. `matched` is how many bytes of the needle
   * ended the input before this chunk. Returns the index just past the first match; or, when there is none,
   * `-1 - matched` for the next chunk. O(chunk), however long the needle.
   */
  feed(bytes: Uint8Array, start: number, end: number, matched: number): number {
    let at = start;
    // A partial match that began before the chunk can only be followed byte by byte.
    while (matched > at - start) {
      if (at === end) return -1 - matched;
      matched = this.#automaton(1).next(matched, bytes[at++]);
      if (matched === this.length) return at;
    }
    const found = this.find(bytes, at - matched, end);
    if (found >= 0) return found + this.length;
    const first = this.#needle[this.#start];
    for (at = Math.max(start, end - this.length + 1), matched = 0; at < end; at++) {
      if (matched > 0 || bytes[at] === first) matched = this.#automaton(1).next(matched, bytes[at]);
    }
    return -1 - matched;
  }

  /** Reports every match that ends in a chunk, by its index from `start`. Takes and returns the `matched` of `feed`. */
  feedAll(bytes: Uint8Array, start: number, end: number, matched: number, report: (index: number) => void): number {
    let at = this.feed(bytes, start, end, matched);
    for (; at >= 0; at = this.feed(bytes, at, end, this.#automaton(1).afterMatch)) report(at - this.length - start);
    return -1 - at;
  }

  /** The first (`step` 1) or last match that starts in `[low, high)`, by trying each place. */
  tryEach(bytes: Uint8Array, low: number, high: number, step: number): number {
    const first = this.#needle[this.#start];
    for (let place = step > 0 ? low : high - 1; place >= low && place < high; place += step) {
      if (bytes[place] === first && this.#agreement(bytes, place) === this.length) return place;
    }
    return -1;
  }

  /** The first or last match that starts in `[low, high)`. */
  #search(bytes: Uint8Array, low: number, high: number, step: number): number {
    const places = high - low;
    if (places <= FEW_PLACES) return this.tryEach(bytes, low, high, step);
    if (this.#rarest < 0) this.#rarest = rarestOffset(this.#needle, this.#start, this.length, -1);
    const expected = this.#fruitless;
    this.#fruitless = 0;
    let offset = this.#rarest;
    const rareByte = this.#needle[this.#start + offset];
    let filter: PairScan | undefined;
    let falseStarts = 0;
    let work = 0;

    for (;;) {
      const travelled = places - (high - low);
      if (work > 4 * travelled + 2 * this.length + 256) {
        return this.#automaton(step).find(bytes, low, high + this.length - 1);
      }
      const skipsBadly = host === undefined || (falseStarts - 1) * GOOD_SKIP > travelled;
      if (filter === undefined && skipsBadly && high - low > 4 * FEW_PLACES) {
        filter = this.#pairScan(bytes, expected);
        if (filter !== undefined) offset = Math.min(offset, this.#secondRarest);
      }
      const found =
        filter?.find(low + offset, high + offset, step) ??
        (step > 0 ? findByte : findByteLast)(bytes, low + offset, high + offset, rareByte);
      if (found < 0) {
        this.#fruitless = places;
        return -1;
      }

      const place = found - offset;
      const agreed = this.#agreement(bytes, place);
      if (agreed === this.length) return place;
      falseStarts++;
      work += agreed + FALSE_START_COST;
      if (step > 0) low = place + 1;
      else high = place;
    }
  }

  /** How many bytes from `place` agree with the needle. */
  #agreement(bytes: Uint8Array, place: number): number {
    const needle = this.#needle;
    const start = this.#start;
    let agreed = 0;
    while (agreed < this.length && bytes[place + agreed] === needle[start + agreed]) agreed++;
    return agreed;
  }

  #pairScan(bytes: Uint8Array, expected: number): PairScan | undefined {
    const simd = loadSimd();
    if (simd === undefined) return undefined;
    if (this.#secondRarest < 0) this.#secondRarest = rarestOffset(this.#needle, this.#start, this.length, this.#rarest);
    const first = this.#start + Math.min(this.#rarest, this.#secondRarest);
    const span = Math.abs(this.#rarest - this.#secondRarest);
    return new PairScan(simd, bytes, this.#needle[first], span, this.#needle[first + span], expected);
  }

  #automaton(step: number): Automaton {
    return step > 0
      ? (this.#forward ??= new Automaton(this.#needle, this.#start, this.length, 1))
      : (this.#backward ??= new Automaton(this.#needle, this.#start + this.length - 1, this.length, -1));
  }
}
