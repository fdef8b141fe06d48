import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { runNode } from "../support/run-node.js";

const SIZE = 5e9;

test.each([
  ["a file", "readFileLazy(process.argv[1])", "s.count(0)", SIZE],
  [
    "a copy of a cycle",
    `LazyByteString.from("ab\\n").cycle().take(${SIZE}).copy()`,
    "s.count(98)",
    Math.ceil(SIZE / 3),
  ],
  ["numbers", `LazyByteString.from("123456789 ").cycle().take(${SIZE})`, "countOf(LazyChar8.intBatches(s))", SIZE / 10],
  ["one endless line", `LazyChar8.repeat("a").take(${SIZE}).copy()`, "[...LazyChar8.lines(s)][0].length", SIZE],
  ["a trimmed file", "readFileLazy(process.argv[1]).drop(1).dropEnd(1).replaceAll('ab', 'c')", "s.length", SIZE - 2],
])("a pass over 5 GB of %s takes under 100 MiB while the value is held", (_name, value, pass, expected) => {
  const path = join(scratchFolder(), "sparse");
  writeFileSync(path, "");
  truncateSync(path, SIZE);
  const { answer, mebibytes } = runNode(
    `import { LazyByteString, LazyChar8 } from "bytestring-ts";
     import { readFileLazy } from "bytestring-ts/io";
     function countOf(batches) {
       let count = 0;
       for (const batch of batches) count += batch.length;
       return count;
     }
     const s = (globalThis.held = ${value});
     console.log(JSON.stringify({ answer: ${pass}, mebibytes: process.resourceUsage().maxRSS / 1024 }));`,
    { args: [path] },
  );
  expect(answer).toBe(expected);
  expect(mebibytes).toBeLessThan(100);
});
