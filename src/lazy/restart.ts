import { ByteStringError } from "../core/index.js";
import type { LazyByteString } from "./lazy-byte-string.js";
import { Cell, defer, type List } from "./list.js";

/** How many batches a walk may step back, as `lines` does at a seam, before the source has to start again. */
const WINDOW = 64;

/** One run of the source, and the batches that it gave last. */
interface Run {
  readonly batches: Iterator<LazyByteString, void>;
  readonly recent: (LazyByteString | undefined)[];
  count: number;
}

/**
 * The batches of a source that cannot go on from a place, but can start again. It keeps a fingerprint of the first
 * batch and the count of batches, so that a source that does not in fact repeat itself is an error.
 */
export function fromRestartable(operation: string, start: () => Iterator<LazyByteString, void>): List<LazyByteString> {
  let firstHash: number | undefined;
  let mostSeen = 0;
  let total = Infinity;

  function advance(run: Run): void {
    const next = run.batches.next();
    const batch = next.done === true ? undefined : next.value;
    const hash = run.count === 0 ? batch?.hash() : firstHash;
    const wrongCount = batch === undefined ? run.count < mostSeen : run.count >= total;
    if (wrongCount || hash !== (firstHash ??= hash)) {
      throw new ByteStringError(`${operation}: the items gave other bytes at a second walk; pass an iterator of them`);
    }
    if (batch === undefined) total = run.count;
    else mostSeen = Math.max(mostSeen, run.count + 1);
    run.recent[run.count++ % WINDOW] = batch;
  }

  function from(index: number, earlier?: Run): List<LazyByteString> {
    return defer(() => {
      const run =
        earlier !== undefined && index >= earlier.count - WINDOW ? earlier : { batches: start(), recent: [], count: 0 };
      try {
        while (run.count <= index) advance(run);
      } catch (error) {
        // A generator that has thrown would only say that it is done, so no place may use this run again.
        run.count = Infinity;
        throw error;
      }
      const batch = run.recent[index % WINDOW];
      return batch && new Cell(batch, from(index + 1, run));
    });
  }
  return from(0);
}
