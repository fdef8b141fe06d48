import type { ByteLike } from "../core/index.js";
import { findByte, type Searcher } from "../kernels/index.js";
import { checkSeparator, own, preview, searcherFor, strict, type ByteString } from "../strict/index.js";

/** Most fields of a protocol end within this many bytes, where a plain loop is quicker than starting a search. */
const NEAR = 64;

/** A delimiter of up to this many bytes, such as the blank line after a head, is first looked for by so many probes. */
const SHORT_WIDTH = 4;
const PROBES = 128;

/** A parser names the same few short strings at every message, so they are encoded once. */
const MAX_KEPT = 64;
const MAX_KEPT_LENGTH = 128;
const kept = /* @__PURE__ */ new Map<string, Delimiter>();

/** The delimiters of one ASCII character, by its code, which is quicker than a `Map`. */
const characters = /* @__PURE__ */ new Array<Delimiter | undefined>(0x80);

/** What ends a field, ready to be looked for. */
export class Delimiter {
  readonly bytes: ByteString;
  readonly width: number;
  readonly #first: number;
  readonly #greatest: number;
  #searcher: Searcher | undefined;

  private constructor(operation: string, source: ByteLike) {
    this.bytes = strict(checkSeparator(operation, own(operation, source)));
    this.width = this.bytes.length;
    this.#first = this.bytes.unsafeHead();
    this.#greatest = this.bytes.take(SHORT_WIDTH).maximum();
  }

  static of(operation: string, source: ByteLike): Delimiter {
    if (typeof source !== "string" || source.length !== 1 || source.charCodeAt(0) > 0x7f)
      return Delimiter.#ofAny(operation, source);
    return (characters[source.charCodeAt(0)] ??= Delimiter.#ofAny(operation, source));
  }

  static #ofAny(operation: string, source: ByteLike): Delimiter {
    if (typeof source !== "string" || source.length > MAX_KEPT_LENGTH) return new Delimiter(operation, source);
    let delimiter = kept.get(source);
    if (delimiter === undefined) {
      if (kept.size === MAX_KEPT) kept.clear();
      kept.set(source, (delimiter = new Delimiter(operation, source)));
    }
    return delimiter;
  }

  get searcher(): Searcher {
    return (this.#searcher ??= searcherFor(this.bytes));
  }

  /** The index of the first match in `[start, end)`, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    if (this.width > SHORT_WIDTH) return this.searcher.find(bytes, start, end);
    if (this.width > 1) return this.#findShort(bytes, start, end);
    const first = this.#first;
    const near = Math.min(start + NEAR, end);
    for (let at = start; at < near; at++) if (bytes[at] === first) return at;
    return findByte(bytes, near, end, first);
  }

  /**
   * A match covers one of the bytes that lie `width` apart. In text nearly all of them are greater than any byte of a
   * delimiter of line ends, so one comparison rules out `width` places.
   */
  #findShort(bytes: Uint8Array, start: number, end: number): number {
    const { width } = this;
    const greatest = this.#greatest;
    const near = Math.min(start + PROBES * width, end);
    let probe = start + width - 1;
    for (; probe < near; probe += width) {
      if (bytes[probe] > greatest) continue;
      const found = this.searcher.tryEach(bytes, probe - width + 1, Math.min(probe, end - width) + 1, 1);
      if (found >= 0) return found;
    }
    return this.searcher.find(bytes, probe - width + 1, end);
  }

  toString(): string {
    return preview(this.bytes);
  }
}
