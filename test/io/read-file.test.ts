import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readFile, readFileSync } from "../../src/io.js";
import { scratchFolder } from "../support/helpers.js";

describe.each([
  ["readFile", readFile],
  ["readFileSync", async (path) => readFileSync(path)],
])("%s", (_name, read) => {
  test.each([0, 1, 65_536, 200_001])("reads %i bytes by name and by URL", async (size) => {
    const path = join(scratchFolder(), "file");
    const contents = Buffer.alloc(size, "0123456");
    fs.writeFileSync(path, contents);
    expect((await read(path)).equals(contents)).toBe(true);
    expect((await read(pathToFileURL(path))).equals(contents)).toBe(true);
  });

  test.runIf(process.platform === "linux")("reads files whose reported size is wrong", async () => {
    for (const path of ["/proc/version", "/sys/devices/system/cpu/online"]) {
      expect((await read(path)).toString()).toBe(execFileSync("cat", [path], { encoding: "utf8" }));
    }
  });

  test.runIf(process.platform !== "win32")("reads a pipe to its end", async () => {
    const path = join(scratchFolder(), "pipe");
    execFileSync("mkfifo", [path]);
    spawn("sh", ["-c", 'seq 50000 > "$0"', path]);
    expect((await read(path)).toString()).toBe(execFileSync("seq", ["50000"], { encoding: "utf8" }));
  });

  test("says what is wrong with a path", async () => {
    await expect(read(join(scratchFolder(), "missing"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(read(scratchFolder())).rejects.toMatchObject({ code: "EISDIR" });
    await expect(read("a\0b")).rejects.toThrow(/NUL at index 1/);
    await expect(read(0)).rejects.toThrow(TypeError);
  });
});
