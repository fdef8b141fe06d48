import { clampCount, type ByteLike, type LazyByteString } from "../core/index.js";
import type { Searcher } from "../kernels/index.js";
import { sequenceOf, strict, type ByteString } from "./byte-string.js";
import { own } from "./operand.js";
import { searcherFor } from "./search.js";

/**
 * A substring search that is prepared once and used on many values, of any of the three types.
 *
 * @example
 * const error = new Finder("ERROR");
 * const failures = lines.filter((line) => error.isIn(line));
 */
export class Finder {
  /** What is searched for. */
  readonly needle: ByteString;
  readonly #searcher: Searcher;

  /** O(m). Copies a needle that is mutable. */
  constructor(needle: ByteLike) {
    this.needle = strict(own("Finder", needle));
    this.#searcher = searcherFor(this.needle);
  }

  /** The index of the first match at or after `from`. O(n) on any input. */
  find(haystack: ByteLike, from: number = 0): number | undefined {
    return sequenceOf("find", haystack).firstMatch(this.#searcher, clampCount("find", from));
  }

  /** The index of the last match. O(n) on any input; needs the end. */
  findEnd(haystack: ByteLike): number | undefined {
    return sequenceOf("findEnd", haystack).lastMatch(this.#searcher);
  }

  /** The index of every match, overlapping ones included. O(n) on any input; lazy on a lazy value. */
  findAll<H extends ByteLike>(haystack: H): H extends LazyByteString ? Iterable<number> : number[];
  findAll(haystack: ByteLike): Iterable<number> {
    return sequenceOf("findAll", haystack).allMatches(this.#searcher);
  }

  /** Whether there is a match. O(n) on any input. */
  isIn(haystack: ByteLike): boolean {
    return sequenceOf("isIn", haystack).firstMatch(this.#searcher, 0) !== undefined;
  }
}
