import type { TextPlace } from "../core/index.js";
import { countLineEnds, CR, findByteLast, isContinuation, LF, type ConvertedBlock } from "../kernels/index.js";
import type { Span } from "../strict/index.js";

/**
 * Follows a reader through UTF-8 text, a block at a time, so that its inner loop need not count lines.
 */
export class Position {
  /** Whether the source is UTF-16, and so has other offsets than the text. */
  utf16: boolean = false;
  /** Whether more than ASCII may precede a fault in its line. If not, columns can count bytes. */
  countsCharacters: boolean = false;
  offset: number = 0;
  line: number = 1;
  column: number = 1;
  #afterCR = false;

  /** Moves over `[start, end)`. */
  advance(bytes: Uint8Array, start: number, end: number, lineEnds: number = countLineEnds(bytes, start, end)): void {
    if (start === end) return;
    this.offset += this.#sourceLength(bytes, start, end);
    if (lineEnds === 0) {
      this.column += this.#width(bytes, start, end);
    } else {
      const lastLF = findByteLast(bytes, start, end, LF);
      this.line += this.#afterCR && bytes[start] === LF ? lineEnds - 1 : lineEnds;
      const lineStart = 1 + Math.max(lastLF, findByteLast(bytes, Math.max(lastLF, start), end, CR));
      this.column = 1 + this.#width(bytes, lineStart, end);
    }
    this.#afterCR = bytes[end - 1] === CR;
  }

  copy(): Position {
    const copy = Object.assign(new Position(), this);
    copy.#afterCR = this.#afterCR;
    return copy;
  }

  /** Moves over the text of a block that has no character but ASCII in its last line, and whose source is not UTF-16. */
  jump({ length, lineEnds, lastLineLength, firstByte, lastByte }: ConvertedBlock): void {
    this.offset += length;
    this.line += this.#afterCR && firstByte === LF ? lineEnds - 1 : lineEnds;
    this.column = (lineEnds === 0 ? this.column : 1) + lastLineLength;
    this.#afterCR = lastByte === CR;
  }

  /** The place of a token that ends here. */
  before({ bytes, start, end }: Span): TextPlace {
    const offset = this.offset - this.#sourceLength(bytes, start, end);
    return { offset, line: this.line, column: this.column - this.#width(bytes, start, end) };
  }

  #width(bytes: Uint8Array, start: number, end: number): number {
    let width = end - start;
    if (this.countsCharacters) for (let at = start; at < end; at++) if (isContinuation(bytes[at])) width--;
    return width;
  }

  #sourceLength(bytes: Uint8Array, start: number, end: number): number {
    if (!this.utf16) return end - start;
    let length = 0;
    for (let at = start; at < end; at++) if (!isContinuation(bytes[at])) length += bytes[at] >= 0xf0 ? 4 : 2;
    return length;
  }
}
