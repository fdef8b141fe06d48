import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cases } from "../stream/node-cases.js";

test.each([
  ["Node 20", "node20/bin/node", []],
  ["the newest Node LTS", "node-lts/bin/node", []],
  ["Bun", ".bin/bun", []],
  ["Deno", ".bin/deno", ["run", "--allow-read", "--allow-env", "--allow-net=127.0.0.1", "--no-prompt"]],
])("real streams on %s", (_name, program, flags) => {
  const { status, stdout, stderr } = spawnSync(
    join(import.meta.dirname, "node_modules", program),
    [...flags, join(import.meta.dirname, "stream-cases.js")],
    { env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" }, encoding: "utf8", timeout: 20_000 },
  );
  expect(stdout.trimEnd().split("\n"), stderr).toEqual(cases.map(([name]) => name));
  expect(status, stderr).toBe(0);
});
