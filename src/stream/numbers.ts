import { NUMBER_WINDOW_SIZE } from "../kernels/index.js";
import { Batcher, joinNumbers, NumberFeed, resolveFormat } from "../numbers/index.js";
import type { BatchOptions, NumberKind, Numbers } from "../numbers/index.js";
import { MORE, type Attempt } from "./pump.js";

/** A line with more numbers than this is given out in parts. */
const MAX_HELD = 65536;

/**
 * A batch ends where a new parser could take over, so that a caller who leaves the loop finds the rest in the queue.
 * That is at white space, or at a line end if there are comments or fields.
 */
export function numberBatch(
  operation: string,
  kind: NumberKind,
  options: BatchOptions | undefined,
): Attempt<Numbers | undefined> {
  const format = resolveFormat(operation, kind, options);
  const feed = new NumberFeed(format);
  const batcher = new Batcher(format.reuse);
  const held: Numbers[] = [];
  let heldCount = 0;
  let finished = false;
  let fault: { readonly error: unknown } | undefined;

  return (queue, ended) => {
    while (!finished) {
      if (queue.length === 0 && !ended) return MORE;
      const piece = queue.front.take(NUMBER_WINDOW_SIZE);
      const boundary = piece.findIndexEnd(feed.isBoundary);
      finished = piece.isEmpty();
      try {
        for (const block of feed.blocks(finished ? undefined : queue.take((boundary ?? piece.length - 1) + 1))) {
          if (block.count === 0) continue;
          // Only the last part may be lent.
          if (format.reuse && held.length > 0) held[held.length - 1] = held[held.length - 1].slice();
          held.push(batcher.batchOf(block));
          heldCount += block.count;
        }
      } catch (error) {
        fault = { error };
        finished = true;
      }
      if (heldCount > (boundary === undefined ? MAX_HELD : 0)) break;
    }
    if (heldCount === 0 && fault !== undefined) throw fault.error;
    heldCount = 0;
    return held.length === 0 ? undefined : joinNumbers(held.splice(0));
  };
}
