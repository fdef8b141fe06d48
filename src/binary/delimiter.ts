import type { ByteLike } from "../core/index.js";
import { findByte, type Searcher } from "../kernels/index.js";
import { checkSeparator, own, preview, searcherFor, strict, type ByteString } from "../strict/index.js";

/** Most fields of a protocol end within this many bytes, where a plain loop is quicker than starting a search. */
const NEAR = 64;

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
  #searcher: Searcher | undefined;

  private constructor(operation: string, source: ByteLike) {
    this.bytes = strict(checkSeparator(operation, own(operation, source)));
    this.width = this.bytes.length;
    this.#first = this.bytes.unsafeHead();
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
    if (this.width > 1) return this.#findLong(bytes, start, end);
    const first = this.#first;
    const near = Math.min(start + NEAR, end);
    for (let at = start; at < near; at++) if (bytes[at] === first) return at;
    return findByte(bytes, near, end, first);
  }

  /** A pair, such as CRLF, most often ends a short field; a longer delimiter, a whole block. */
  #findLong(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    if (this.width === 2) {
      const first = this.#first;
      const second = this.bytes.unsafeLast();
      const near = Math.min(start + NEAR, end - 1);
      for (; at < near; at++) if (bytes[at] === first && bytes[at + 1] === second) return at;
    }
    return this.searcher.find(bytes, at, end);
  }

  toString(): string {
    return preview(this.bytes);
  }
}
