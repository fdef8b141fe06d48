// One way to pull from each kind of source. The types are structural, so that they need neither Node's nor the DOM's.
import { ByteStringError, isIterable, isUint8Array, wrongType, type ByteLike } from "../core/index.js";
import { LazyByteString } from "../lazy/index.js";
import { checkNotForeign, isByteLike, own, strict } from "../strict/index.js";
import { nextTurn } from "./turn.js";

/** What a `Reader` uses of a web `ReadableStream`. */
export interface WebReadable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: ByteLike | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node stream, a web stream, any other iterable of chunks, or bytes that are already here. */
export type ByteSource = AsyncIterable<ByteLike> | WebReadable | Iterable<ByteLike> | ByteLike;

/** What tells how an HTTP/2 stream ended. */
interface Http2Ending {
  readonly rstCode?: number;
  readonly aborted?: boolean;
  /** Only a server's stream has it. */
  readonly respond?: unknown;
}

interface NodeReadable extends Http2Ending {
  /** What carries an HTTP/2 request. */
  readonly stream?: Http2Ending | null;
  readonly readableEncoding?: string | null;
  readonly readableEnded?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: Error | null;
  on(event: string, listener: (value: never) => void): unknown;
  listenerCount?(event: string): number;
  read(): ByteLike | null;
  pause(): unknown;
  resume(): unknown;
  destroy(): unknown;
}

type Pulled = { readonly done?: boolean; readonly value?: ByteLike | undefined };

export interface Source {
  /** The next chunk. It is not called again until it has settled. */
  pull(): Pulled | Promise<Pulled>;
  release(): unknown;
}

/**
 * An HTTP/2 stream emits "end" even when it is cut. Deno may then give no reset code, and only mark it as aborted.
 * That mark proves nothing to a client, whose upload a server may stop after a whole response.
 */
function wasCut(readable: NodeReadable): boolean {
  const { rstCode = 0, aborted = false, respond } = readable.stream ?? readable;
  return rstCode !== 0 || (aborted && respond !== undefined);
}

/**
 * Node's own async iterator does not serve: it joins the chunks that are waiting, which copies them, and it destroys
 * a socket when its readable half ends, which loses the reply.
 */
class NodeSource implements Source {
  readonly #stream: NodeReadable;
  readonly #arrived: ByteLike[] = [];
  #ended: boolean;
  #failure: { readonly error: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(operation: string, stream: NodeReadable) {
    if (stream.readableEncoding) throw wrongType(operation, "a stream with no encoding set", stream.readableEncoding);
    if (stream.listenerCount?.("readable"))
      throw new TypeError(`${operation}: a "readable" listener is reading this stream already`);
    this.#stream = stream;
    this.#ended = stream.readableEnded === true && !wasCut(stream);
    const fail = (error: unknown): void => {
      if (this.#failure !== undefined) return;
      this.#failure = { error };
      // A stream that has failed emits no more data, but still holds what came before.
      for (let chunk; (chunk = stream.read()) !== null;) this.#arrived.push(chunk);
      this.#wake?.();
    };
    const closed = (): void =>
      fail(stream.errored ?? new ByteStringError(`${operation}: the stream closed before its end`));
    if (stream.destroyed === true || wasCut(stream)) closed();
    stream.pause();
    stream.on("data", (chunk: ByteLike) => {
      stream.pause();
      if (this.#failure === undefined) this.#arrived.push(chunk);
      this.#wake?.();
    });
    stream.on("end", () => {
      if (wasCut(stream)) closed();
      this.#ended = this.#failure === undefined;
      this.#wake?.();
    });
    stream.on("error", fail);
    stream.on("close", closed);
  }

  async pull(): Promise<Pulled> {
    for (;;) {
      if (this.#arrived.length > 0) return { value: this.#arrived.shift() };
      if (this.#ended) return { done: true };
      if (this.#failure !== undefined) throw this.#failure.error;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        this.#stream.resume();
      });
    }
  }

  release(): void {
    this.#stream.destroy();
  }
}

function webSource(stream: WebReadable): Source {
  const reader = stream.getReader();
  return {
    pull: () => reader.read(),
    // Cancelling one branch of a tee, such as the body of a cloned response, settles only when the other has ended.
    release: () => Promise.race([reader.cancel(), nextTurn()]).finally(() => reader.releaseLock()),
  };
}

function iteratorSource(iterator: AsyncIterator<ByteLike, undefined> | Iterator<ByteLike, undefined>): Source {
  return { pull: () => iterator.next(), release: () => iterator.return?.() };
}

export async function releaseQuietly(source: Source): Promise<void> {
  try {
    await source.release();
  } catch {
    // A source that has failed says so again, and its error has already gone to a read.
  }
}

export function hasMethods<T>(value: unknown, ...names: (keyof T)[]): value is T {
  return typeof value === "object" && value !== null && names.every((name) => typeof (value as T)[name] === "function");
}

export function openSource(operation: string, source: ByteSource): Source {
  if (hasMethods<NodeReadable>(source, "on", "read", "pause", "resume", "destroy"))
    return new NodeSource(operation, source);
  if (hasMethods<WebReadable>(source, "getReader")) return webSource(source);
  if (hasMethods<AsyncIterable<ByteLike, undefined>>(source, Symbol.asyncIterator)) {
    return iteratorSource(source[Symbol.asyncIterator]());
  }
  if (source instanceof LazyByteString) return iteratorSource(source.toChunks()[Symbol.iterator]());
  if (isUint8Array(source)) return iteratorSource([strict(own(operation, source))].values());
  if (isByteLike(source)) return iteratorSource([source].values());
  if (hasMethods<Iterable<ByteLike> & { close(): unknown }>(source, Symbol.iterator, "close")) {
    return { ...iteratorSource(source[Symbol.iterator]()), release: () => source.close() };
  }
  if (!isIterable(source)) throw wrongType(operation, "a stream or an iterable of chunks", source);
  checkNotForeign(operation, source);
  return iteratorSource(source[Symbol.iterator]());
}
