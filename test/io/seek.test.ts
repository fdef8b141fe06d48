import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Char8 } from "../../src/index.js";
import { Handle } from "../../src/io.js";
import { randomInts, scratchFolder } from "../support/helpers.js";

function opened(contents, mode) {
  const path = join(scratchFolder(), "file");
  fs.writeFileSync(path, contents);
  const handle = Handle.open(path, mode);
  onTestFinished(() => handle.close());
  return { path, handle };
}

test("reads, writes and seeks share one position, as in a string", () => {
  const random = randomInts(13);
  let model = Array.from({ length: 30_000 }, (_, index) => index).join("\n");
  let at = 0;
  const { path, handle } = opened(model, "r+");
  const write = (method) => {
    const text = `<${random(1000)}>`;
    handle[method](text);
    model = model.slice(0, at).padEnd(at, "\0") + text + model.slice((at += text.length));
  };
  const steps = [
    () => write("put"),
    () => write("putNonBlocking"),
    () => handle.seek((at = random(model.length + 5000))),
    () => {
      const count = random(2) === 0 ? random(10) : random(80_000);
      const expected = model.slice(at, at + count);
      expect(String(handle.get(count)) === expected).toBe(true);
      at += expected.length;
    },
    () => {
      const [whole, line] = /^([^\n]*)\n?/.exec(model.slice(at));
      expect(handle.getLine()?.toString()).toBe(whole === "" ? undefined : line);
      at += whole.length;
    },
  ];
  for (let step = 0; step < 1000; step++) {
    steps[random(steps.length)]();
    expect([handle.position, handle.size]).toEqual([at, model.length]);
  }
  expect(fs.readFileSync(path, "latin1") === model).toBe(true);
});

test("a seek forgets a line that was too long, and errors give offsets in the file", () => {
  const { handle } = opened(`a\n${"x".repeat(10_000)}`, "r");
  handle.seek(2);
  expect(() => handle.getLine({ maxBytes: 5 })).toThrow(/at offset 2 /);
  handle.seek(0);
  expect(String(handle.getLine())).toBe("a");
});

test("a number reader starts where a seek led", () => {
  const { handle } = opened("1 2 3", "r");
  handle.seek(2);
  expect([...Char8.readInts(handle), handle.position]).toEqual([2, 3, 5]);
});

test("an appending handle stands at the end, and bad seeks are refused", () => {
  const { handle } = opened("abc", "a");
  handle.put("d");
  expect(handle.position).toBe(4);
  expect(() => handle.seek(0)).toThrow(/always writes at the end/);
  for (const offset of [-1, 0.5, NaN]) expect(() => handle.seek(offset)).toThrow(RangeError);
  handle.close();
  for (const use of [() => handle.size, () => handle.position, () => handle.seek(0)]) expect(use).toThrow(/was closed/);
});

test.runIf(process.platform === "linux")("a pipe has no size, cannot seek, and loses nothing to a write", () => {
  const path = join(scratchFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  const handle = Handle.open(path, "r+");
  onTestFinished(() => handle.close());
  handle.put("ab");
  handle.get(1);
  handle.put("c");
  expect(() => handle.seek(0)).toThrow(/^seek: the handle is a pipe/);
  expect([handle.size, String(handle.get(2))]).toEqual([undefined, "bc"]);
});
