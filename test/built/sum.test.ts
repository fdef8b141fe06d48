import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

function sum(contents, flags = []) {
  const files = contents === undefined ? [] : [join(scratchFolder(), "numbers.txt")];
  for (const file of files) writeFileSync(file, contents);
  return spawnSync(process.execPath, [...flags, "build/examples/sum.js", ...files], { encoding: "utf8" });
}

test("sums a sample when given no file", () => {
  expect(sum().stdout).toBe("count 5\nsum   18014398509481986\nmin   -14\nmax   9007199254740991\n");
});

test.each([[[]], [["--jitless"]]])("the sum is exact past 2^53, with the flags %j", (flags) => {
  const numbers = Array.from({ length: 20_000 }, (_, index) => (index % 3 === 0 ? -index : 2 ** 53 - 1 - index));
  const total = numbers.reduce((sum, value) => sum + BigInt(value), 0n);
  expect(sum(numbers.join("\n"), flags).stdout).toBe(
    `count 20000\nsum   ${total}\nmin   -19998\nmax   ${2 ** 53 - 2}\n`,
  );
});

test("reads standard input when given -", () => {
  const { stdout } = spawnSync("sh", ["-c", `seq 300000 | "${process.execPath}" build/examples/sum.js -`], {
    encoding: "utf8",
  });
  expect(stdout).toBe("count 300000\nsum   45000150000\nmin   1\nmax   300000\n");
});

test("an empty file has no minimum", () => {
  expect(sum("").stdout).toBe("count 0\nsum   0\nmin   none\nmax   none\n");
});

test("a bad file gets one line and exit status 1", () => {
  const { status, stdout, stderr } = sum("1 2\n3 4x\n");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^\S+numbers.txt: line 2, column 3: "4x" is not an integer\n$/);
});
