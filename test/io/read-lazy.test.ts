import { deepStrictEqual } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ByteStringError, Char8 } from "../../src/index.js";
import { readFileLazy } from "../../src/io.js";
import { scratchFolder, thrown } from "../support/helpers.js";

const onLinux = test.runIf(process.platform === "linux");

function fileOf(size) {
  const path = join(scratchFolder(), "file");
  const contents = Buffer.alloc(size, "0123456");
  fs.writeFileSync(path, contents);
  return { path, contents };
}

test.each([0, 1, 32_768, 32_769, 98_304, 1_000_000])("reads %i bytes, twice, in chunks of at most 32 KiB", (size) => {
  const { path, contents } = fileOf(size);
  const s = readFileLazy(path);
  expect([s.equals(contents), s.equals(contents), s.invariant()]).toEqual([true, true, true]);
  expect([...s.toChunks()]).toHaveLength(Math.ceil(size / 32_768));
});

test("numbers are read across batches, twice, and a change is seen", () => {
  const { path } = fileOf(0);
  const numbers = Float64Array.from({ length: 200_000 }, (_, index) => 997 * index);
  fs.writeFileSync(path, numbers.join(" "));
  const s = readFileLazy(path);
  for (const values of [Char8.readInts(s), Char8.readInts(s)]) deepStrictEqual(values, numbers);
  const input = Char8.scanner(s);
  const first = input.nextWord();
  while (input.nextInt() !== undefined);
  expect(String(first)).toBe("0");
  fs.appendFileSync(path, " 1");
  expect(() => Char8.readInts(s)).toThrow(/changed/);
});

onLinux("an abandoned walk leaves no descriptor open", () => {
  const { path } = fileOf(1_000_000);
  const before = fs.readdirSync("/proc/self/fd").length;
  const walks = Array.from({ length: 20 }, () => readFileLazy(path).toChunks()[Symbol.iterator]());
  for (const walk of walks) expect(walk.next().done).toBe(false);
  expect(fs.readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before);
});

test.each([
  ["rewritten at the same size", (path) => fs.writeFileSync(path, Buffer.alloc(100_000), { flag: "r+" })],
  ["cut", (path) => fs.truncateSync(path, 10)],
  ["extended", (path) => fs.appendFileSync(path, "x")],
  ["removed", (path) => fs.rmSync(path)],
  ["replaced", (path) => fs.renameSync(fileOf(100_000).path, path)],
])("a file that is %s under a walk is an error", (_name, change) => {
  const { path } = fileOf(100_000);
  const s = readFileLazy(path);
  const walk = s.toChunks()[Symbol.iterator]();
  walk.next();
  change(path);
  expect(() => walk.next()).toThrow(/file" changed or was removed before offset 32768/);
  expect(() => s.count(0)).toThrow(ByteStringError);
});

test("a missing file or a directory fails at the call", () => {
  expect(() => readFileLazy(join(scratchFolder(), "missing"))).toThrow(/ENOENT/);
  expect(() => readFileLazy(scratchFolder())).toThrow(/EISDIR/);
});

onLinux("reads files whose reported size is wrong, and devices", () => {
  for (const path of ["/proc/version", "/sys/devices/system/cpu/online"]) {
    expect(readFileLazy(path).toString()).toBe(execFileSync("cat", [path], { encoding: "utf8" }));
  }
  expect(readFileLazy("/dev/zero").take(100_000).count(0)).toBe(100_000);
});

onLinux("a pipe reads the same twice", () => {
  const path = join(scratchFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  spawn("sh", ["-c", 'seq 50000 > "$0"', path]);
  const s = readFileLazy(path);
  const expected = execFileSync("seq", ["50000"], { encoding: "utf8" });
  expect([s.toString(), s.toString()]).toEqual([expected, expected]);
});

test.each([
  ["spaces", " ", {}],
  ["fields", ",", { delimiter: "," }],
  ["fields that may be empty", "\t", { empty: NaN }],
])("a file of %s is read in blocks, lent or not, and a late fault has its place", (_name, gap, options) => {
  const numbers = Array.from({ length: 400_000 }, (_, at) => (at % 7) * (at - 9999) + 0);
  const text = numbers.map((value, at) => value + (at % 5 === 4 ? "\r\n" : gap)).join("");
  const path = join(scratchFolder(), "numbers");
  for (const mark of ["", "\ufeff"]) {
    fs.writeFileSync(path, `${mark}${text}1${gap}2x\n${text}`);
    for (const [read, reuse] of [
      [Char8.intBatches, true],
      [Char8.doubleBatches, false],
    ]) {
      const batches = [];
      const error = thrown(() => {
        for (const batch of read(readFileLazy(path), { ...options, reuse })) {
          Char8.readInts("7 ".repeat(200));
          batches.push(reuse ? [...batch] : batch);
        }
      });
      expect(batches.flatMap((batch) => [...batch]).join()).toBe(`${numbers.join()},1`);
      expect(error).toMatchObject({ line: 80_001, column: 3, offset: Buffer.byteLength(mark + text) + 2 });
    }
  }
});
