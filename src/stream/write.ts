import { ByteStringError, wrongType, type ByteLike } from "../core/index.js";
import { bounded, chunksOf, map, walk } from "../lazy/index.js";
import { hasMethods } from "./source.js";

/** What `writeTo` uses of a Node `Writable`, such as a socket or an HTTP response. */
export interface NodeWritable {
  readonly destroyed?: boolean;
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  on(event: "error" | "close", listener: (error?: unknown) => void): unknown;
  off(event: "error" | "close", listener: (error?: unknown) => void): unknown;
}

/** What `writeTo` uses of a web `WritableStream`. */
export interface WebWritable {
  getWriter(): { write(chunk: Uint8Array<ArrayBuffer>): Promise<void>; releaseLock(): void };
}

/** A consumer may change or transfer what it is given, so it is given copies. */
function copies(operation: string, bytes: ByteLike): IterableIterator<Uint8Array<ArrayBuffer>> {
  return walk(map(bounded(chunksOf(operation, bytes)), (chunk) => chunk.toUint8Array()));
}

function writeToNode(sink: NodeWritable, chunks: Iterator<Uint8Array>): Promise<void> {
  return new Promise((resolve, reject) => {
    let failed = false;
    const fail = (error?: unknown): void => {
      // The listener for errors stays: a stream emits one after it has called back with it.
      failed = true;
      sink.off("close", fail);
      reject(error instanceof Error ? error : new ByteStringError("writeTo: the sink closed before all was written"));
    };
    const stopListening = (): void => {
      sink.off("close", fail);
      sink.off("error", fail);
    };
    const writeNext = (error?: Error | null): void => {
      if (failed) return;
      if (error) {
        fail(error);
        return;
      }
      try {
        const next = chunks.next();
        if (next.done !== true) return void sink.write(next.value, writeNext);
        resolve();
      } catch (thrown) {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the source's own, whatever it is
        reject(thrown);
      }
      stopListening();
    };
    sink.on("error", fail);
    sink.on("close", fail);
    if (sink.destroyed === true) fail();
    else writeNext();
  });
}

/**
 * Writes bytes to a Node or web stream, each chunk once the one before has been taken, and leaves the stream open.
 * It fails, and forces no more, when the other side goes away. O(n) in constant memory; copies each chunk.
 */
export async function writeTo(sink: NodeWritable | WebWritable, bytes: ByteLike): Promise<void> {
  const chunks = copies("writeTo", bytes);
  if (hasMethods<NodeWritable>(sink, "write", "on", "off")) return writeToNode(sink, chunks);
  if (!hasMethods<WebWritable>(sink, "getWriter")) throw wrongType("writeTo", "a writable stream", sink);
  const writer = sink.getWriter();
  try {
    for (const chunk of chunks) await writer.write(chunk);
  } finally {
    writer.releaseLock();
  }
}

/**
 * A web stream of the bytes, such as the body of a `Response`. It forces a chunk only when one is asked for.
 * O(n) in constant memory; copies each chunk.
 */
export function toReadableStream(bytes: ByteLike): ReadableStream<Uint8Array<ArrayBuffer>> {
  const chunks = copies("toReadableStream", bytes);
  return new ReadableStream(
    {
      pull(controller) {
        const next = chunks.next();
        if (next.done === true) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
}
