import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

test.runIf(process.platform === "linux")("walks a tree whose names are not UTF-8, and reads each file", () => {
  const root = scratchFolder();
  const at = (name) => Buffer.from(`${root}/${name}`, "latin1");
  mkdirSync(at("caf\xe9"));
  symlinkSync(root, at("loop"));
  // Node's own strings would make one name of the first two.
  const files = ["caf\xe9/\xfe", "caf\xe9/\xff", "plain"];
  files.forEach((name, size) => writeFileSync(at(name), "x".repeat(size)));
  const output = execFileSync(process.execPath, ["build/examples/walk-tree.js", root], { encoding: "latin1" });
  expect(output).toBe(files.map((name, size) => `${size} ${root}/${name}\n`).join(""));
});
