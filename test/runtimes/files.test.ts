import { join } from "node:path";
import { describe } from "vitest";
import { testFiles } from "../support/file-cases.js";

describe.runIf(process.platform === "linux").each([
  ["Node 20", "node20/bin/node", [], true],
  ["the newest Node LTS", "node-lts/bin/node", [], true],
  ["Bun", ".bin/bun", [], false],
  ["Deno", ".bin/deno", ["run", "--allow-all", "--no-code-cache"], false],
])("%s", (_name, program, flags, pollsSockets) => {
  testFiles([join(import.meta.dirname, "node_modules", program), ...flags], { pollsSockets });
});
