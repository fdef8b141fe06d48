// The minimum, mean and maximum by name, of lines such as `Oslo;12.3`: node build/examples/stations.js FILE [THREADS]
import { readFileLazy } from "bytestring-ts/io";
import { tableBatches } from "bytestring-ts/table";

class Station {
  min = Infinity;
  max = -Infinity;
  sum = 0;
  count = 0;

  constructor(readonly name: string) {}
}

function addReadings(stations: readonly Station[], codes: Uint32Array, values: Float64Array): void {
  for (let row = 0; row < codes.length; row++) {
    const station = stations[codes[row]];
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (value < station.min) station.min = value;
    if (value > station.max) station.max = value;
    station.sum += value;
    station.count++;
  }
}

const [file, threads] = process.argv.slice(2);
const layout = { header: false, decimal: ".", thousands: "", types: ["category", "number"] } as const;
const stations: Station[] = [];
for (const batch of tableBatches(readFileLazy(file), {
  ...layout,
  reuse: true,
  threads: Number(threads) || undefined,
})) {
  const { codes, labels } = batch.categories(0);
  for (const label of labels.slice(stations.length)) stations.push(new Station(label.toString()));
  addReadings(stations, codes, batch.numbers(1));
}
const lines = stations.map(({ name, min, max, sum, count }) => `${name};${min};${(sum / count).toFixed(3)};${max}`);
console.log(lines.sort().join("\n"));
