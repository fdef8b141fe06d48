import { isLineEndByte } from "../kernels/index.js";
import { Accumulator, ByteString, type Span } from "../strict/index.js";
import { MAX_TOKEN } from "./field.js";

/** How many of a delimiter's first bytes stand at `at`. */
export function matchLength(delimiter: Uint8Array, { bytes, end }: Span, at: number): number {
  let length = 0;
  while (length < delimiter.length && at + length < end && bytes[at + length] === delimiter[length]) length++;
  return length;
}

/** The index of the first CR or LF in `[start, end)`, or `end`. */
export function findLineEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && !isLineEndByte(bytes[at])) at++;
  return at;
}

/** Where a delimiter starts that the end of a text may have cut; or that end. */
function findCutDelimiter(delimiter: Uint8Array, text: Span): number {
  const { bytes, start, end } = text;
  // Matches can overlap, as "::" does in ":::", so they are counted off from a byte that is in none.
  let at = end;
  while (at > start && delimiter.includes(bytes[at - 1])) at--;
  while (at < end) {
    const length = matchLength(delimiter, text, at);
    if (length === delimiter.length) at += length;
    else if (at + length === end) break;
    else at++;
  }
  return at;
}

/** Holds back the end of a block that only later bytes can explain: part of a delimiter, or of a line that is wanted. */
export class Lookahead {
  readonly #delimiter: Uint8Array;
  readonly #held = new Accumulator();
  #awaitsLine = false;

  constructor(delimiter: Uint8Array) {
    this.#delimiter = delimiter;
  }

  get isIdle(): boolean {
    return this.#held.length === 0 && !this.#awaitsLine;
  }

  /** The text that can be read now that one more block has come. It never ends inside a delimiter. */
  release(block: Span, isLast: boolean): Span {
    let text = block;
    if (!this.isIdle) {
      const { bytes, start, end } = block;
      this.#held.append(bytes, start, end);
      const hasEnough = isLast || this.#held.length > MAX_TOKEN + this.#delimiter.length;
      this.#awaitsLine &&= !hasEnough && findLineEnd(bytes, start, end) === end;
      if (this.#awaitsLine) return ByteString.empty;
      text = this.#held.take();
    }
    return isLast || this.#delimiter.length < 2 ? text : this.#holdFrom(text, findCutDelimiter(this.#delimiter, text));
  }

  /** Takes back the released text from `at` on, until its line ends or has MAX_TOKEN bytes. Returns what is left. */
  awaitLine(text: Span, at: number): Span {
    if (this.#awaitsLine) return text;
    const later = this.#held.take();
    const left = this.#holdFrom(text, at);
    this.#held.append(later.bytes, later.start, later.end);
    this.#awaitsLine = true;
    return left;
  }

  #holdFrom({ bytes, start, end }: Span, at: number): Span {
    this.#held.append(bytes, at, end);
    return { bytes, start, end: at };
  }
}
