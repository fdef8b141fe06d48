import { expect, test } from "vitest";
import { Reader } from "../../src/stream.js";
import { collect, everyCut } from "../support/helpers.js";

const readers = (text, options) => everyCut(Buffer.from(text)).map((chunks) => new Reader(chunks, options));

function* threeBytes(get) {
  yield 3;
  return get.bytes(3);
}

test.each([
  ["read", "abc", (reader, options) => reader.read(3, options)],
  ["readExactly", "abc", (reader, options) => reader.readExactly(3, options)],
  ["peek", "abc", (reader, options) => reader.peek(3, options)],
  ["readAll", "abc", (reader, options) => reader.readAll(options)],
  ["readLine", "abc\r\n", (reader, options) => reader.readLine(options)],
  ["readUntil", "abc--", (reader, options) => reader.readUntil("--", options)],
  ["decode", "abc", (reader, options) => reader.decode(threeBytes, options)],
  ["lines", "abc\r\n", async (reader, options) => collect(reader.lines(options))],
  ["lineBatches", "abc\r\n", async (reader, options) => collect(reader.lineBatches(options))],
  ["split", "abc--", async (reader, options) => collect(reader.split("--", options))],
  ["frames", "\x03abc", async (reader, options) => collect(reader.frames("word8", options))],
  ["chunksUntil", "abc--", async (reader, options) => (await collect(reader.chunksUntil("--", options))).join("")],
])("%s takes a maxBytes of its own, lower or higher than the reader's", async (name, text, read) => {
  const message = expect.stringMatching(`^${name}: .* at offset 0 `);
  for (const reader of readers(text))
    await expect(read(reader, { maxBytes: 2 })).rejects.toMatchObject({ name: "LimitError", limit: 2, message });
  for (const reader of readers(text, { maxBytes: 1 })) expect(String(await read(reader, { maxBytes: 3 }))).toBe("abc");
  await expect(read(new Reader(text), { maxbytes: 2 })).rejects.toThrow(`${name}: expected an option`);
  await expect(read(new Reader(text), { maxBytes: -1 })).rejects.toBeInstanceOf(RangeError);
});

test("a line that was too long for one read stays for the next", async () => {
  for (const reader of readers("abc\nd")) {
    await expect(reader.readLine({ maxBytes: 2 })).rejects.toThrow("longer than 2");
    expect((await collect(reader.lines())).map(String)).toEqual(["abc", "d"]);
  }
});

test("readSome gives no more than its maxBytes", async () => {
  expect(String(await new Reader("abc").readSome({ maxBytes: 2 }))).toBe("ab");
});

test("without crlf, a line keeps its CR", async () => {
  for (const name of ["lines", "lineBatches"]) {
    for (const reader of readers("a\r\nb\r\nc\r\n")) {
      const lines = [await reader.readLine({ crlf: false }), await collect(reader[name]({ crlf: false }))];
      expect(lines.flat(2).map(String)).toEqual(["a\r", "b\r", "c\r"]);
    }
  }
});

test("a read that takes an argument can be given to map, and null is no options", async () => {
  const reader = new Reader("abcd,e;fghijk\n");
  const reads = [
    [1, 2].map(reader.read, reader),
    [",", ";"].map(reader.readUntil, reader),
    [threeBytes].map(reader.decode, reader),
  ];
  expect((await Promise.all(reads.flat())).map(String)).toEqual(["a", "bc", "d", "e", "fgh"]);
  expect(String(await reader.readLine(null))).toBe("ijk");
});
