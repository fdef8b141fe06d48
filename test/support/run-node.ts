import { spawnSync } from "node:child_process";
import { expect } from "vitest";

/** Runs a module in a new process, where `bytestring-ts` is the built package, and gives the JSON that it prints. */
export function runNode(source, { flags = [], args = [], ...options } = {}) {
  const command = [...flags, "--input-type=module", "--eval", source, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", ...options });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
