import { LimitError } from "../core/index.js";
import { CR, findByte, LF, type Searcher } from "../kernels/index.js";
import { ByteString } from "./byte-string.js";
import type { ByteQueue } from "./queue.js";
import { searcherFor } from "./search.js";

/** The default bound on one line, frame or read: 64 MiB. */
export const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

export function overLimit(operation: string, what: string, offset: number, maxBytes: number): LimitError {
  const problem = `${what} at offset ${offset} is longer than ${maxBytes} bytes`;
  return new LimitError(`${operation}: ${problem}; the option maxBytes raises the limit`, maxBytes);
}

/** Looks for a delimiter in a queue while more bytes arrive, and reads no byte twice. */
export class DelimiterScan {
  readonly width: number;
  readonly #searcher: Searcher;
  /** The offset up to which the stream has been searched. */
  #searched = 0;
  /** How many bytes of the delimiter end there. */
  #matched = 0;

  constructor(delimiter: ByteString) {
    this.width = delimiter.length;
    this.#searcher = searcherFor(delimiter);
  }

  /** The index of the first delimiter in the queue, or -1. */
  find(queue: ByteQueue): number {
    if (this.#searched - this.#matched < queue.offset) {
      this.#searched = queue.offset;
      this.#matched = 0;
    }
    if (this.#searched === queue.offset) this.#search(queue.front);
    if (this.#matched < this.width) queue.visitFrom(this.#searched - queue.offset, (chunk) => this.#search(chunk));
    return this.#matched === this.width ? this.cleared(queue) : -1;
  }

  /** After `find`: how many bytes at the front of the queue are known to precede any delimiter. */
  cleared(queue: ByteQueue): number {
    return this.#searched - this.#matched - queue.offset;
  }

  #search({ bytes, start, end }: ByteString): boolean {
    const result = this.#searcher.feed(bytes, start, end, this.#matched);
    this.#searched += (result < 0 ? end : result) - start;
    this.#matched = result < 0 ? -1 - result : this.width;
    return result >= 0;
  }
}

/** Takes lines from a queue. */
export class LineScan {
  readonly #scan = new DelimiterScan(ByteString.singleton(LF));
  /** Whether the next line is known to leave the front chunk, which must then not be searched again. */
  #crossesSeam = false;

  /** The next whole line without its end, or `undefined` if more must arrive. At the end, what is left is a line. */
  take(operation: string, queue: ByteQueue, ended: boolean, crlf: boolean, maxBytes: number): ByteString | undefined {
    const { bytes, start, end } = queue.front;
    const lineEnd = this.#crossesSeam ? -1 : findByte(bytes, start, end, LF);
    const found = lineEnd >= 0 ? lineEnd - start : this.#scan.find(queue);
    this.#crossesSeam = found < 0;
    const length = found < 0 ? queue.length : found;
    if (length > maxBytes) {
      // One byte too many may still be the CR of a line end.
      const spared = crlf && length === maxBytes + 1 && (found >= 0 || !ended) && queue.peek(length).last() === CR;
      if (!spared) throw overLimit(operation, "the line", queue.offset, maxBytes);
    }
    if (found < 0) return ended && length > 0 ? queue.take(length) : undefined;
    const line = queue.peek(found);
    queue.drop(found + 1);
    return crlf && found > 0 && line.unsafeLast() === CR ? line.unsafeInit() : line;
  }
}
