// The minimum, mean and maximum by name, of lines such as `Oslo;12.3`: node build/examples/stations.js FILE [THREADS]
import type { ByteString } from "bytestring-ts";
import { readFileLazy } from "bytestring-ts/io";
import { tableBatches } from "bytestring-ts/table";

/** `totals` has four entries for each code: the minimum, the maximum, the sum and the count. */
function addReadings(totals: number[], codes: Uint32Array, values: Float64Array): void {
  for (let row = 0; row < codes.length; row++) {
    const at = codes[row] << 2;
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (value < totals[at]) totals[at] = value;
    if (value > totals[at + 1]) totals[at + 1] = value;
    totals[at + 2] += value;
    totals[at + 3]++;
  }
}

const [file, threads] = process.argv.slice(2);
const layout = { header: false, decimal: ".", thousands: "", types: ["category", "number"] } as const;
const totals: number[] = [];
let names: readonly ByteString[] = [];
for (const batch of tableBatches(readFileLazy(file), {
  ...layout,
  reuse: true,
  threads: Number(threads) || undefined,
})) {
  const { codes, labels } = batch.categories(0);
  while (totals.length < 4 * labels.length) totals.push(Infinity, -Infinity, 0, 0);
  addReadings(totals, codes, batch.numbers(1));
  names = labels;
}
const lines = names.map((name, code) => {
  const [min, max, sum, count] = totals.slice(4 * code, 4 * code + 4);
  return `${name.toString()};${min};${(sum / count).toFixed(3)};${max}`;
});
console.log(lines.sort().join("\n"));
