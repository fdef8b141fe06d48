import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

test.each([
  ["an empty file", "", ""],
  ["words in any case", "Oak, elm;\r\nELM2oak—ash elm", "3 elm\n2 oak\n1 ash\n"],
  ["only the ten commonest", "a b c d e f g h i j k K", `2 k\n${"abcdefghi".replace(/./g, "1 $&\n")}`],
])("counts %s", (_name, text, expected) => {
  const file = `${scratchFolder()}/words.txt`;
  writeFileSync(file, text);
  expect(execFileSync(process.execPath, ["build/examples/word-count.js", file], { encoding: "utf8" })).toBe(expected);
});
