import { checkFunction, DecodeError, isIterable, wrongType, type ByteLike } from "../core/index.js";
import { ByteString, DelimiterScan, isByteLike, NO_BYTES, overLimit, type ByteQueue } from "../strict/index.js";
import { Delimiter } from "./delimiter.js";
import { Get } from "./get.js";

/**
 * A parser that can wait for its input: a generator function that yields what it needs next, and is resumed when that
 * is there. It yields a count of bytes, or a delimiter for the bytes up to and including the next one. Its cursor sees
 * no further than it has asked, so that chunking cannot show. If the input ends first, the `yield` throws a
 * `DecodeError`.
 *
 * @example
 * function* netstring(get: Get) {
 *   yield ":";
 *   const length = get.decimal();
 *   get.expect(":");
 *   yield length;
 *   return get.bytes(length);
 * }
 */
export type IncrementalParser<T> = (get: Get) => Generator<number | ByteLike, T, void>;

type Steps<T> = ReturnType<IncrementalParser<T>>;

/** Only a call tells a plain parser from a function that returns a generator, which serves as well as its own. */
function checkedCall<T>(operation: string, parser: IncrementalParser<T>, get: Get): Steps<T> {
  try {
    const steps = parser(get);
    if (isIterable(steps) && "throw" in steps) return steps;
    // An async function fails on the empty input too, and a rejection that nobody hears ends the process.
    Promise.resolve(steps).catch(() => undefined);
  } catch (error) {
    // A plain parser reads at once, before it has been given any input.
    if (!(error instanceof DecodeError)) throw error;
  }
  throw wrongType(operation, "a generator function (function*) that yields how many bytes it needs", parser);
}

/** Runs an incremental parser, on one message after another. */
export class Resumable<T> {
  /** Whether a message has been begun and has not been finished. */
  running: boolean = false;
  /** How many bytes of this message the parser has read. */
  bytesRead: number = 0;
  readonly #operation: string;
  readonly #parser: IncrementalParser<T>;
  readonly #maxBytes: number;
  readonly #get = new Get(ByteString.empty);
  #steps!: Steps<T>;
  #checked = false;
  /** What the parser waits for: `#delimiter` if there is one, and otherwise `#count` bytes. */
  #count = 0;
  #delimiter: Delimiter | undefined;
  /** The search for a delimiter that was not in the front chunk. It goes on as more arrive. */
  #scan: DelimiterScan | undefined;

  constructor(operation: string, parser: IncrementalParser<T>, maxBytes: number) {
    this.#operation = operation;
    this.#parser = checkFunction(operation, parser);
    this.#maxBytes = maxBytes;
  }

  /** The offset of this message in the stream. */
  get origin(): number {
    return this.#get.origin;
  }

  /** Starts on a message, at an offset of the stream. */
  begin(origin: number): void {
    const get = this.#get;
    const parser = this.#parser;
    get.origin = origin;
    get.trail.reset();
    get.replaceInput(NO_BYTES, 0, 0, 0);
    this.#steps = this.#checked ? parser(get) : checkedCall(this.#operation, parser, get);
    this.running = this.#checked = true;
    this.bytesRead = this.#count = 0;
    this.#delimiter = this.#scan = undefined;
  }

  /** Gives up this message. */
  abandon(): void {
    this.running = false;
  }

  /** The parser's value in a box, or `undefined` while it waits. What it reads is taken from the queue. */
  run(queue: ByteQueue, ended: boolean): [T] | undefined {
    for (;;) {
      const wanted = this.#wantedOf(queue);
      const enough = wanted <= queue.length;
      if (!enough && !ended) return undefined;
      const before = this.bytesRead;
      const { bytes, start, end } = queue.peek(Math.min(Math.max(wanted, this.#unread()), queue.length));
      this.#get.replaceInput(bytes, start, end, before);
      this.#scan = undefined;
      const step = enough ? this.#steps.next() : this.#steps.throw(this.#endedEarly(wanted, queue.length));
      queue.drop(this.#get.offset - before);
      this.#note(step);
      if (step.done === true) return [step.value];
    }
  }

  /**
   * `run` on a range of memory that starts with the message. It makes no slice for each step, and is several times as
   * fast. Where it gives `undefined`, `run` can go on with a queue that starts `bytesRead` bytes into the range.
   */
  runWithin(bytes: Uint8Array, start: number, end: number): IteratorReturnResult<T> | undefined {
    for (;;) {
      const step = this.#steps.next();
      this.#note(step);
      if (step.done === true) return step;
      const at = start + this.bytesRead;
      const wanted = this.#wantedIn(bytes, at, end);
      if (wanted > end - at) return undefined;
      this.#get.replaceInput(bytes, at, at + Math.max(wanted, this.#unread()), this.bytesRead);
    }
  }

  /** While the parser waits: the fewest bytes that must yet arrive. */
  missing(queue: ByteQueue): number {
    return this.#wantedOf(queue) - queue.length;
  }

  /** What an earlier yield asked for stays in sight until it is read. */
  #unread(): number {
    return this.#get.end - this.#get.at;
  }

  #note(step: IteratorResult<number | ByteLike, T>): void {
    this.bytesRead = this.#get.offset;
    if (step.done === true) this.running = false;
    else if (typeof step.value === "number") this.#awaitCount(step.value);
    else this.#awaitDelimiter(step.value);
  }

  #awaitCount(count: number): void {
    this.#count = this.#get.checkCount("yield", count);
    this.#delimiter = undefined;
    if (count > this.#maxBytes) throw this.#overLimit(`the item of ${count} bytes`);
  }

  #awaitDelimiter(delimiter: ByteLike): void {
    if (!isByteLike(delimiter)) throw wrongType("yield", "a count or a delimiter", delimiter);
    this.#delimiter = Delimiter.of("yield", delimiter);
  }

  /** How many bytes of a range the parser waits for, or more than it holds if they are not all there. */
  #wantedIn(bytes: Uint8Array, start: number, end: number): number {
    const delimiter = this.#delimiter;
    if (delimiter === undefined) return this.#count;
    const found = delimiter.find(bytes, start, end);
    return found < 0 ? end - start + 1 : this.#checkItem(found - start + delimiter.width);
  }

  /** How many bytes of a queue the parser waits for: at the least, if a delimiter has not yet come. */
  #wantedOf(queue: ByteQueue): number {
    const delimiter = this.#delimiter;
    if (delimiter === undefined) return this.#count;
    if (this.#scan === undefined) {
      const { bytes, start, end } = queue.front;
      const wanted = this.#wantedIn(bytes, start, end);
      if (wanted <= end - start) return wanted;
      this.#scan = new DelimiterScan(delimiter.bytes);
    }
    this.#scan.find(queue);
    return this.#checkItem(this.#scan.cleared(queue) + delimiter.width);
  }

  #checkItem(length: number): number {
    if (length > this.#maxBytes) throw this.#overLimit(`the item up to ${String(this.#delimiter)}`);
    return length;
  }

  #overLimit(what: string): Error {
    return overLimit(this.#operation, what, this.origin + this.bytesRead, this.#maxBytes);
  }

  #endedEarly(needed: number, available: number): DecodeError {
    if (this.#delimiter === undefined) return this.#get.tooShort(needed, available);
    return this.#get.error(`the input ends before ${String(this.#delimiter)}`, this.bytesRead, needed, available);
  }
}
