// Checks nothing, and reuses one buffer.
import { openSync, readSync } from "node:fs";

const descriptor = openSync(process.argv[2], "r");
const buffer = Buffer.allocUnsafe(65536);
let carried = 0;

function sumOf(length) {
  let sum = 0;
  let value = carried;
  for (let at = 0; at < length; at++) {
    const byte = buffer[at];
    if (byte >= 48) value = (value * 10 + (byte - 48)) | 0;
    else {
      sum += value;
      value = 0;
    }
  }
  carried = value;
  return sum;
}

let total = 0n;
for (let length; (length = readSync(descriptor, buffer)) > 0;) total += BigInt(sumOf(length));
console.log(`${total}`);
