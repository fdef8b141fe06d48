// Prints the count, exact sum, minimum and maximum of a file of integers: npm start -- FILE, or - for standard input
import { resolve } from "node:path";
import { Char8, type NumberSource } from "bytestring-ts";
import { Handle, readFileLazy } from "bytestring-ts/io";

const SAMPLE = "3 -14 15\n9007199254740991 9007199254740991\n";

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

function open(file: string | undefined): NumberSource {
  if (file === undefined) return SAMPLE;
  if (file === "-") return Handle.stdin;
  // npm runs a script in the package's folder, and says in INIT_CWD where the user was.
  return readFileLazy(resolve(process.env.npm_lifecycle_event === "start" ? (process.env.INIT_CWD ?? "") : "", file));
}

const files = process.argv.slice(2);
const file = files.at(0);
try {
  if (files.length > 1) throw new Error(`expected one file, got ${files.length}`);
  const summary: Summary = { count: 0, sum: 0n, min: Infinity, max: -Infinity };
  for (const batch of Char8.intBatches(open(file))) addBatch(summary, batch);
  const { count, sum, min, max } = summary;
  console.log(`count ${count}\nsum   ${sum}\nmin   ${count > 0 ? min : "none"}\nmax   ${count > 0 ? max : "none"}`);
} catch (error) {
  console.error(`${file ?? "sample"}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
