import { Char8 } from "../../dist/index.js";
import { readFileLazy } from "../../dist/io.js";

function addAll(sum, batch) {
  for (let at = 0; at < batch.length; at++) sum += batch[at];
  return sum;
}

let total = 0;
for (const batch of Char8.doubleBatches(readFileLazy(process.argv[2]), { reuse: true })) total = addAll(total, batch);
console.log(`${total}\n${process.resourceUsage().maxRSS}`);
