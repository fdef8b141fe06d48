import { ByteStringError, isUint8Array, type ByteLike } from "../core/index.js";
import { ByteQueue, ByteString, own, strict } from "../strict/index.js";
import { releaseQuietly, type Source } from "./source.js";

/** What an attempt gives when it cannot finish with the bytes that are there. */
export const MORE: unique symbol = Symbol("more bytes");

/** One read, tried again each time that a chunk arrives. Once `ended` is true it must not ask for more. */
export type Attempt<T> = (queue: ByteQueue, ended: boolean) => T | typeof MORE;

/** What a `Reader` uses of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

interface Call {
  readonly attempt: Attempt<unknown>;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
  next?: Call;
}

/** Serves reads in the order that they were asked for, and pulls from the source only while one is waiting. */
export class Pump {
  readonly queue: ByteQueue = new ByteQueue();
  readonly #source: Source;
  readonly #copy: boolean;
  readonly #signal: Signal | undefined;
  #first: Call | undefined;
  #last: Call | undefined;
  #ended = false;
  #pulling = false;
  /** The source's error. It reaches each read that the bytes before it cannot satisfy. */
  #failure: { readonly error: unknown } | undefined;
  /** Why the reader was closed. It reaches every read. */
  #closure: { readonly error: unknown; readonly released: Promise<void> } | undefined;

  constructor(source: Source, copy: boolean, signal: Signal | undefined) {
    this.#source = source;
    this.#copy = copy;
    this.#signal = signal;
    if (signal?.aborted === true) this.#abort();
    else signal?.addEventListener("abort", this.#abort);
  }

  serve<T>(attempt: Attempt<T>): Promise<T> {
    // The listener is gone once the source has ended or failed.
    if (this.#signal?.aborted === true) this.#abort();
    if (this.#closure !== undefined) return rejection(this.#closure.error);
    if (this.#first === undefined) {
      try {
        const result = attempt(this.queue, this.#ended);
        if (result !== MORE) return Promise.resolve(result);
      } catch (error) {
        return rejection(error);
      }
    }
    return new Promise((resolve, reject) => {
      const call = { attempt, resolve, reject };
      const idle = this.#first === undefined;
      if (idle || this.#last === undefined) this.#first = call;
      else this.#last.next = call;
      this.#last = call;
      if (idle) void this.#run();
    });
  }

  close(error: unknown = new ByteStringError("Reader: it is closed")): Promise<void> {
    if (this.#closure !== undefined) return this.#closure.released;
    this.#stopListening();
    for (; this.#first !== undefined; this.#first = this.#first.next) this.#first.reject(error);
    this.queue.drop(this.queue.length);
    const release = releaseQuietly(this.#source);
    // A generator cannot return while it is waiting, and it may wait for ever.
    this.#closure = { error, released: this.#pulling ? Promise.resolve() : release };
    return this.#closure.released;
  }

  readonly #abort = (): void => void this.close(this.#signal?.reason);

  #stopListening(): void {
    this.#signal?.removeEventListener("abort", this.#abort);
  }

  /** The first call has been tried with the bytes that are here. */
  async #run(): Promise<void> {
    do {
      if (this.#failure === undefined) await this.#pull();
      while (this.#first !== undefined && this.#settles(this.#first)) this.#first = this.#first.next;
    } while (this.#first !== undefined);
    this.#last = undefined;
  }

  #settles({ attempt, resolve, reject }: Call): boolean {
    try {
      const result = attempt(this.queue, this.#ended);
      if (result !== MORE) resolve(result as never);
      else if (this.#failure !== undefined) reject(this.#failure.error);
      else return false;
    } catch (error) {
      reject(error);
    }
    return true;
  }

  async #pull(): Promise<void> {
    this.#pulling = true;
    try {
      const { done, value } = await this.#source.pull();
      if (done === true) this.#ended = true;
      else if (this.#closure === undefined) this.queue.push(this.#adopt(value as ByteLike));
    } catch (error) {
      this.#failure = { error };
    }
    this.#pulling = false;
    if (this.#ended || this.#failure !== undefined) this.#stopListening();
  }

  #adopt(chunk: ByteLike): ByteString {
    try {
      return isUint8Array(chunk) && !this.#copy ? ByteString.unsafeWrap(chunk) : strict(own("Reader", chunk));
    } catch (error) {
      // The source is still open, but nothing more will be pulled from it, and no abort will be heard.
      void releaseQuietly(this.#source);
      throw error;
    }
  }
}

export function rejection(error: unknown): Promise<never> {
  // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- an abort's reason may be any value
  return Promise.reject(error);
}
