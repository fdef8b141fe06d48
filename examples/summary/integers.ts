import { Char8, type NumberSource } from "bytestring-ts";

interface Summary {
  count: number;
  sum: bigint;
  min: number;
  max: number;
}

function addBatch(summary: Summary, batch: Float64Array): void {
  let { min, max } = summary;
  let sum = 0;
  for (let at = 0; at < batch.length; at++) {
    const value = batch[at];
    if (value < min) min = value;
    if (value > max) max = value;
    // A double is exact up to 2^53, so the sum moves into the bigint before it gets there.
    if (Math.abs(sum + value) > Number.MAX_SAFE_INTEGER) {
      summary.sum += BigInt(sum);
      sum = 0;
    }
    sum += value;
  }
  Object.assign(summary, { count: summary.count + batch.length, sum: summary.sum + BigInt(sum), min, max });
}

/** The count, exact sum, minimum and maximum of a text of integers. */
export function summariseIntegers(source: NumberSource, onCount: (count: number) => void): string {
  const summary: Summary = { count: 0, sum: 0n, min: Infinity, max: -Infinity };
  for (const batch of Char8.intBatches(source, { reuse: true })) {
    addBatch(summary, batch);
    onCount(summary.count);
  }
  const { count, sum, min, max } = summary;
  return `count ${count}\nsum   ${sum}\nmin   ${count > 0 ? min : "none"}\nmax   ${count > 0 ? max : "none"}`;
}
