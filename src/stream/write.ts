import { checkUtf8, wrongType, type ByteLike } from "../core/index.js";
import { bounded, chunksOf, map, walk } from "../lazy/index.js";
import { NodeWriter, type NodeWritable } from "./node-sink.js";
import { hasMethods } from "./source.js";
import { nextTurn } from "./turn.js";

/** What `writeTo` uses of a web `WritableStream`. */
export interface WebWritable {
  getWriter(): { write(chunk: Uint8Array<ArrayBuffer>): Promise<void>; releaseLock(): void };
}

/** A consumer may change or transfer what it is given, so it is given copies. */
function copies(operation: string, bytes: ByteLike): IterableIterator<Uint8Array<ArrayBuffer>> {
  return walk(map(bounded(chunksOf(operation, bytes)), (chunk) => chunk.toUint8Array()));
}

/** A sink that takes every chunk at once would otherwise keep timers, and the news of its own end, from being heard. */
const CHUNKS_BETWEEN_PAUSES = 256;

/** The last write to each sink that has not finished. The next one waits for it, so that their bytes do not mix. */
const lastWrites = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>();

type Copies = Iterable<Uint8Array<ArrayBuffer>>;

async function pour(sink: WebWritable, chunks: Copies): Promise<void> {
  const writer = sink.getWriter();
  try {
    let count = 0;
    for (const chunk of chunks) {
      await writer.write(chunk);
      if (++count % CHUNKS_BETWEEN_PAUSES === 0) await nextTurn();
    }
  } finally {
    writer.releaseLock();
  }
}

function enqueue(sink: NodeWritable | WebWritable, chunks: Copies): Promise<void> {
  const isNode = hasMethods<NodeWritable>(sink, "write", "on", "off");
  if (!isNode && !hasMethods<WebWritable>(sink, "getWriter")) throw wrongType("writeTo", "a writable stream", sink);
  const start = (): Promise<void> => pour(isNode ? { getWriter: () => new NodeWriter(sink) } : sink, chunks);
  const writing = lastWrites.get(sink)?.then(start, start) ?? start();
  const forget = (): boolean => lastWrites.get(sink) === writing && lastWrites.delete(sink);
  writing.then(forget, forget);
  lastWrites.set(sink, writing);
  return writing;
}

/**
 * Writes bytes to a Node or web stream, each chunk once the one before has been taken, and leaves the stream open.
 * Overlapping calls are served in order. It fails, and forces no more, when the other side goes away.
 * A corked stream is flushed, and stays corked. O(n) in constant memory; copies each chunk.
 */
export function writeTo(sink: NodeWritable | WebWritable, bytes: ByteLike): Promise<void>;
export async function writeTo(sink: NodeWritable | WebWritable, bytes: ByteLike, encoding?: unknown): Promise<void> {
  checkUtf8("writeTo", bytes, encoding);
  // With no `await`, this frame ends at once and does not hold the start of the value.
  return enqueue(sink, copies("writeTo", bytes));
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
