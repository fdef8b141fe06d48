import { Char8 } from "../../dist/index.js";
import { readFileLazy } from "../../dist/io.js";

function sumOf(batch) {
  let sum = 0;
  for (let at = 0; at < batch.length; at++) sum += batch[at];
  return sum;
}

let total = 0n;
for (const batch of Char8.intBatches(readFileLazy(process.argv[2]))) total += BigInt(sumOf(batch));
console.log(`${total} ${process.resourceUsage().maxRSS}`);
