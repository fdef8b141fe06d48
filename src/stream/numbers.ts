import {
  batchesOf,
  joinNumbers,
  NumberFeed,
  resolveFormat,
  type NumberKind,
  type NumberOptions,
  type Numbers,
} from "../numbers/index.js";
import { isLineEndByte, isSpaceByte, NUMBER_WINDOW_SIZE } from "../kernels/index.js";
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
  options: NumberOptions | undefined,
): Attempt<Numbers | undefined> {
  const format = resolveFormat(operation, kind, options);
  const feed = new NumberFeed(format);
  const isBoundary = format.heedsLines ? isLineEndByte : isSpaceByte;
  const held: Numbers[] = [];
  let heldCount = 0;
  let finished = false;
  let fault: { readonly error: unknown } | undefined;

  return (queue, ended) => {
    while (!finished) {
      if (queue.length === 0 && !ended) return MORE;
      const piece = queue.front.take(NUMBER_WINDOW_SIZE);
      const boundary = piece.findIndexEnd(isBoundary);
      finished = piece.isEmpty();
      try {
        for (const batch of batchesOf(
          feed.blocks(finished ? undefined : queue.take((boundary ?? piece.length - 1) + 1)),
        )) {
          held.push(batch);
          heldCount += batch.length;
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
