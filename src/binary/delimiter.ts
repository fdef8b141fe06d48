import type { ByteLike } from "../core/index.js";
import { compareBytes, type Searcher } from "../kernels/index.js";
import { checkSeparator, own, preview, searcherFor, strict, type ByteString } from "../strict/index.js";

/** Most fields of a protocol end within this many bytes, where a plain loop is quicker than starting a search. */
const NEAR = 64;

/** A parser names the same few short strings at every message, so they are encoded once. */
const MAX_KEPT = 64;
const MAX_KEPT_LENGTH = 128;
const kept = /* @__PURE__ */ new Map<string, Delimiter>();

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
    const { width } = this;
    const first = this.#first;
    const near = Math.min(start + NEAR, end - width + 1);
    let at = start;
    for (; at < near; at++) {
      if (bytes[at] === first && compareBytes(bytes, at, this.bytes.bytes, this.bytes.start, width) === 0) return at;
    }
    return at + width > end ? -1 : this.searcher.find(bytes, at, end);
  }

  toString(): string {
    return preview(this.bytes);
  }
}
