import { checkFunction, DecodeError, isIterable, latchFailure, wrongType, type ByteLike } from "../core/index.js";
import { ByteQueue, ByteString, overLimit, own, strict } from "../strict/index.js";
import { Get } from "./get.js";

/**
 * A parser that can wait for its input: a generator function that yields how many bytes it needs next, and is resumed
 * when they are there. Its cursor sees no further than it has asked, so that chunking cannot show. If the input ends
 * first, the `yield` throws a `DecodeError`.
 *
 * @example
 * function* message(get: Get) {
 *   yield 2;
 *   const length = get.word16BE();
 *   yield length;
 *   return get.bytes(length);
 * }
 */
export type IncrementalParser<T> = (get: Get) => Generator<number, T, void>;

/** A parser has finished. `rest` is all the input so far that it did not read. */
export interface Done<T> {
  readonly done: true;
  readonly value: T;
  readonly rest: ByteString;
}

/** A parser is waiting, for at least `needed` more bytes. */
export interface Waiting {
  readonly done: false;
  readonly needed: number;
}

/** A parser that is given its input a chunk at a time. Once it has thrown, it throws the same at every call. */
export interface IncrementalDecoder<T> {
  /** Gives it a chunk. O(1) beside the parser; copies a chunk that is mutable. */
  push(chunk: ByteLike): Done<T> | Waiting;
  /** Tells it that the input has ended. If it needs more, that is a `DecodeError`. O(1) beside the parser. */
  end(): Done<T>;
}

/** Only a call tells a plain parser from a function that returns a generator, which serves as well as its own. */
function start<T>(operation: string, parser: IncrementalParser<T>, get: Get): Generator<number, T, void> {
  try {
    const steps = checkFunction(operation, parser)(get);
    if (isIterable(steps) && "throw" in steps) return steps;
    // An async function fails on the empty input too, and a rejection that nobody hears ends the process.
    Promise.resolve(steps).catch(() => undefined);
  } catch (error) {
    // A plain parser reads at once, before it has been given any input.
    if (!(error instanceof DecodeError)) throw error;
  }
  throw wrongType(operation, "a generator function (function*) that yields how many bytes it needs", parser);
}

/** Runs an incremental parser on the bytes of a queue, and takes from the queue those that it reads. */
export class Resumable<T> {
  /** The bytes that the parser is waiting for, counted from the front of the queue. */
  wanted: number = 0;
  readonly #get = new Get(ByteString.empty);
  readonly #steps: Generator<number, T, void>;
  readonly #maxBytes: number;

  constructor(operation: string, parser: IncrementalParser<T>, origin: number, maxBytes: number) {
    this.#get.origin = origin;
    this.#steps = start(operation, parser, this.#get);
    this.#maxBytes = maxBytes;
  }

  /** The parser's value in a box, or `undefined` while it waits. */
  run(queue: ByteQueue, ended: boolean): readonly [T] | undefined {
    const get = this.#get;
    while (queue.length >= this.wanted || ended) {
      const before = get.offset;
      const enough = queue.length >= this.wanted;
      get.replaceInput(queue.peek(Math.min(Math.max(this.wanted, get.end - get.at), queue.length)));
      const step = enough ? this.#steps.next() : this.#steps.throw(get.tooShort(this.wanted, queue.length));
      queue.drop(get.offset - before);
      if (step.done === true) return [step.value];
      this.wanted = get.checkCount("yield", step.value);
      if (this.wanted > this.#maxBytes)
        throw overLimit("decode", `the item of ${this.wanted} bytes`, queue.offset, this.#maxBytes);
    }
    return undefined;
  }
}

/** Starts a parser whose input will come in chunks. No byte is parsed twice. O(1); results share the chunks. */
export function runGetIncremental<T>(parser: IncrementalParser<T>): IncrementalDecoder<T> {
  const resumable = new Resumable("runGetIncremental", parser, 0, Infinity);
  const queue = new ByteQueue();
  let result: readonly [T] | undefined;

  const run = latchFailure((ended: boolean): Done<T> | Waiting => {
    result ??= resumable.run(queue, ended);
    if (result === undefined) return { done: false, needed: resumable.wanted - queue.length };
    const { length } = queue;
    // The rest is joined only if it is asked for, so that pushing on after the end stays linear.
    return {
      done: true,
      value: result[0],
      get rest() {
        return queue.peek(length);
      },
    };
  });

  return {
    push(chunk) {
      queue.push(strict(own("push", chunk)));
      return run(false);
    },
    end: () => run(true) as Done<T>,
  };
}
