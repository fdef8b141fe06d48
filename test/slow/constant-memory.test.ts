import { appendFileSync, truncateSync, writeFileSync } from "node:fs";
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

test("tableBatches reads 5 GB of rows with unique text in under 150 MiB", () => {
  const path = join(scratchFolder(), "rows.csv");
  const rows = Buffer.from(
    Array.from({ length: 100_000 }, (_, at) => `000-${String(at).padStart(40, "x")},12.5\n`).join(""),
  );
  for (let part = 0; part < SIZE / rows.length; part++) {
    for (let at = 0; at < rows.length; at += 50) rows.latin1Write(String(part).padStart(3, "0"), at);
    appendFileSync(path, rows);
  }
  const { count, last, mebibytes } = runNode(
    `import { readFileLazy } from "bytestring-ts/io";
     import { tableBatches } from "bytestring-ts/table";
     let [count, last] = [0];
     for (const batch of tableBatches(readFileLazy(process.argv[1]))) {
       count += batch.numbers(1).length;
       last = batch.texts(0).at(-1);
     }
     console.log(JSON.stringify({ count, last: String(last), mebibytes: process.resourceUsage().maxRSS / 1024 }));`,
    { args: [path] },
  );
  expect([count, last]).toEqual([SIZE / 50, `999-${"x".repeat(35)}99999`]);
  expect(mebibytes).toBeLessThan(150);
});

test("three million categories keep their codes", () => {
  const count = 3_000_000;
  const source = `import { readTable } from "bytestring-ts/table";
    const keys = Array.from({ length: ${count} }, (_, at) => "key " + at + ";1\\n").join("");
    const { codes, labels } = readTable([keys, keys], { header: false, types: ["category"] }).categories(0);
    console.log(JSON.stringify([labels.length, String(labels.at(-1)), codes.every((code, row) => code === row % ${count})]));`;
  expect(runNode(source)).toEqual([count, `key ${count - 1}`, true]);
});
