import { isIterable, wrongType, type ByteLike } from "../../core/index.js";
import { isByteLike } from "../../strict/index.js";

/** Text to read numbers from: one `ByteLike`, or chunks that may be cut anywhere. */
export type NumberSource = ByteLike | Iterable<ByteLike>;

/** Lazy values and handles have a way to be read that takes no new memory. */
function canRefill(source: unknown): source is { passingChunks(): Iterable<ByteLike> } {
  return isIterable(source) && "passingChunks" in source;
}

/** A chunk that is a `Uint8Array` may be refilled when the next is asked for. */
export function chunksOf(operation: string, source: NumberSource): Iterable<ByteLike> {
  if (canRefill(source)) return source.passingChunks();
  if (isByteLike(source)) return [source];
  if (isIterable(source)) return source;
  throw wrongType(operation, "a byte string, a Uint8Array, a string or an iterable of them", source);
}
