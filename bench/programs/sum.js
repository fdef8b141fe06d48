// node sum.js FILE [THREADS]
import { Char8 } from "../../dist/index.js";
import { putStrLn, readFileLazy } from "../../dist/io.js";

function sumOf(batch) {
  let sum = 0;
  for (let at = 0; at < batch.length; at++) sum += batch[at];
  return sum;
}

const [file, threads] = process.argv.slice(2);
let total = 0n;
for (const batch of Char8.intBatches(readFileLazy(file), { reuse: true, threads: threads && Number(threads) })) {
  total += BigInt(sumOf(batch));
}
putStrLn(`${total}\n${process.resourceUsage().maxRSS}`);
