import { readFileSync } from "node:fs";

const values = readFileSync(process.argv[2], "latin1").split(" ").map(Number);
let total = 0n;
for (let at = 0; at < values.length; at += 65536) {
  total += BigInt(values.slice(at, at + 65536).reduce((sum, value) => sum + value));
}
console.log(`${total}`);
