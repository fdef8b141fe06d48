import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Builder } from "../../src/builder.js";
import { ByteString, Char8, LazyByteString, LimitError } from "../../src/index.js";
import { Handle } from "../../src/io.js";
import { Reader } from "../../src/stream.js";
import { scratchFolder } from "../support/helpers.js";

function opened(contents) {
  const path = join(scratchFolder(), "file");
  fs.writeFileSync(path, contents);
  return Handle.open(path);
}

test("reads of each kind follow one another", () => {
  const long = "x".repeat(200_000);
  const handle = opened(`a\r\nb\r\n${long}\n${long}cdef\nlast`);
  const reads = [handle.getLine(), handle.getLine({ crlf: true }), handle.getLine(), handle.get(200_001)];
  reads.push(handle.getSome(1), handle.getNonBlocking(1), handle.getLine(), handle.getLine(), handle.get(5));
  expect(reads.map(String)).toEqual(["a\r", "b", long, `${long}c`, "d", "e", "f", "last", ""]);
  expect(handle.getLine()).toBeUndefined();
  handle[Symbol.dispose]();
  handle.close();
  expect(() => handle.get(1)).toThrow(/handle was closed/);
});

test.each([
  ["getContents", (handle) => handle.getContents().toString()],
  ["getContentsLazy", (handle) => handle.getContentsLazy().toString()],
  ["iteration", (handle) => ByteString.concat([...handle]).toString()],
  ["readInts", (handle) => Char8.readInts(handle).join(" ")],
])("%s goes on from a line that was read", (_name, read) => {
  const rest = Array.from({ length: 100_000 }, (_, index) => index).join(" ");
  const handle = opened(`title\n${rest}`);
  handle.getLine();
  expect(read(handle) === rest).toBe(true);
  handle.close();
});

test("a lazy read is never cut short or robbed in silence", () => {
  const handle = opened("a".repeat(200_000));
  const s = handle.getContentsLazy();
  expect(s.head()).toBe(97);
  expect(() => handle.get(1)).toThrow(/given to getContentsLazy/);
  handle.close();
  expect(() => s.length).toThrow(/closed before its end/);
});

test("a number reader that stops early leaves no read to start inside a number", () => {
  const handle = opened("123456789\n".repeat(100_000));
  expect(Char8.scanner(handle).nextInt()).toBe(123456789);
  expect(() => Char8.readInts(handle)).toThrow(/given to a number reader/);
  handle.close();
});

test("Builder.lazy reads a handle once, and a Reader closes one", async () => {
  const s = Builder.lazy(opened(Buffer.alloc(3_000_000)), (builder, chunk) => builder.bytes(chunk));
  expect([s.index(2_000_000), s.count(0)]).toEqual([0, 3_000_000]);
  const handle = opened("a");
  await new Reader(handle).close();
  expect(() => handle.get(1)).toThrow(/closed/);
});

test("writes, appends, and refuses the wrong direction", () => {
  const path = join(scratchFolder(), "file");
  for (const mode of ["w", "w", "a"]) {
    const handle = Handle.open(path, mode);
    handle.put(LazyByteString.fromChunks(["a", "b"]));
    expect(handle.putNonBlocking("c").length).toBe(0);
    handle.putStrLn(mode);
    expect(() => handle.getLine()).toThrow(/not open for reading/);
    handle.close();
  }
  expect(fs.readFileSync(path, "utf8")).toBe("abcw\nabca\n");
  expect(() => Handle.open(path, "rw")).toThrow(RangeError);
});

test("a line over the limit is refused", () => {
  const handle = opened("abcd\n");
  expect(() => handle.getLine({ maxBytes: 3 })).toThrow(LimitError);
  expect(String(handle.getLine({ maxBytes: 4 }))).toBe("abcd");
  handle.close();
});

test.runIf(process.platform === "linux")(
  "a pipe that is empty or full does not block, and a broken one is EPIPE",
  () => {
    const path = join(scratchFolder(), "pipe");
    execFileSync("mkfifo", [path]);
    const bothEnds = fs.openSync(path, "r+");
    const [reading, writing] = [Handle.open(path), Handle.open(path, "w")];
    fs.closeSync(bothEnds);
    expect(reading.getNonBlocking(10).length).toBe(0);
    const rest = writing.putNonBlocking(LazyByteString.replicate(5_000_000, 97));
    let received = 0;
    for (let chunk; (chunk = reading.getNonBlocking(1000)).length > 0;) received += chunk.length;
    expect(received).toBeGreaterThan(0);
    expect(received + rest.length).toBe(5_000_000);
    reading.close();
    expect(() => writing.put("a")).toThrow(/EPIPE/);
    writing.close();
  },
);
