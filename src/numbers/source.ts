import { ByteStringError, isIterable, wrongType, type ByteLike } from "../core/index.js";
import { Items } from "../lazy/index.js";
import { isByteLike } from "../strict/index.js";

/** Text to read numbers from: one `ByteLike`, or chunks that may be cut anywhere. */
export type NumberSource = ByteLike | Iterable<ByteLike>;

/** Lazy values and handles have a way to be read that takes no new memory. */
function canRefill(source: unknown): source is { passingChunks(): IterableIterator<ByteLike> } {
  return isIterable(source) && "passingChunks" in source;
}

function* flatten(parts: Iterable<ByteLike>): Generator<ByteLike, void> {
  for (const part of parts) {
    if (canRefill(part)) yield* part.passingChunks();
    else yield part;
  }
}

/**
 * Checks a source now, and returns a function that starts a walk over it. A chunk that is a `Uint8Array` may be
 * refilled when the next is asked for.
 */
export function walksOver(operation: string, source: NumberSource): () => IterableIterator<ByteLike> {
  if (!isByteLike(source) && !isIterable(source)) {
    throw wrongType(operation, "a byte string, a Uint8Array, a string or an iterable of them", source);
  }
  const repeats = isByteLike(source) || Array.isArray(source) || source instanceof Items;
  let walked = false;
  return () => {
    // A second walk would start where the first one stopped pulling, perhaps inside a number.
    if (walked && !repeats) throw new ByteStringError(`${operation}: this source can be walked only once`);
    walked = true;
    return canRefill(source) ? source.passingChunks() : flatten(isByteLike(source) ? [source] : source);
  };
}
