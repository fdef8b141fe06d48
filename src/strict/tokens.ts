import type { AnyByteSequence, Predicate } from "../core/index.js";
import type { ByteSet } from "../kernels/index.js";
import type { FlatBytes } from "./flat-bytes.js";
import { setOf } from "./byte-class.js";
import type { Span } from "./span.js";

/** The longest runs of bytes that pass, one at a time. A generator would take twice as long for each. */
export class TokenIterator<Self extends AnyByteSequence> implements Iterator<Self> {
  readonly #whole: FlatBytes<Self>;
  readonly #span: Span;
  readonly #predicate: Predicate;
  readonly #set: ByteSet | undefined;
  #at: number;

  constructor(whole: FlatBytes<Self>, predicate: Predicate) {
    this.#whole = whole;
    this.#span = whole.units();
    this.#predicate = predicate;
    this.#set = setOf(predicate);
    this.#at = this.#span.start;
  }

  next(): IteratorResult<Self> {
    const from = this.#skip(this.#at, false);
    const to = (this.#at = this.#skip(from, true));
    const { start } = this.#span;
    const done = from === to;
    return { done, value: done ? undefined : this.#whole.piece(from - start, to - start) } as IteratorResult<Self>;
  }

  #skip(at: number, passing: boolean): number {
    const { bytes, end } = this.#span;
    const set = this.#set;
    if (set !== undefined) return (passing ? set.inverse : set).find(bytes, at, end);
    while (at < end && !this.#predicate(bytes[at]) !== passing) at++;
    return at;
  }
}
