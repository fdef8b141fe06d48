import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
const entries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports).filter(
  (entry) => entry !== "./package.json",
);

test.each([
  ["a tarball", (folder) => run(".", "npm", "pack", "--pack-destination", folder).split("\n").at(-1)],
  ["a git URL", () => `git+${pathToFileURL(".")}`],
])("installs from %s, and loads by import and by require", (_name, source) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "numbers.txt"), "123456789\n".repeat(1000));
  run(folder, "npm", "install", source(folder));

  for (const [type, load] of [
    ["module", "await import"],
    ["commonjs", "require"],
  ]) {
    const program = `
      ${entries.map((entry) => `${load}("bytestring-ts${entry.slice(1)}");`).join("")}
      const { Char8 } = ${load}("bytestring-ts");
      const { readFileSync } = ${load}("bytestring-ts/io");
      console.log(Char8.readInts(readFileSync("numbers.txt")).reduce((sum, value) => sum + value));`;
    expect(run(folder, process.execPath, `--input-type=${type}`, "--eval", program)).toBe("123456789000");
  }
});
