import { isUtf8 } from "node:buffer";
import { deepStrictEqual, strictEqual } from "node:assert";
import { expect, test } from "vitest";
import { host } from "../../src/kernels/host.js";
import * as kernels from "../../src/kernels/index.js";
import { loadSimd } from "../../src/kernels/simd/module.js";
import { randomInts } from "../support/helpers.js";

const { WINDOW_SIZE } = kernels;
const around = (...sizes) => sizes.flatMap((size) => [size - 1, size, size + 1]);
const LENGTHS = [...Array(140).keys(), ...around(256, 768, 2816, 4032, WINDOW_SIZE, 2 * WINDOW_SIZE)];

/** Ranges of every length at many alignments, in memory that is otherwise full of `outside`. */
function* ranges(inside, outside) {
  for (const length of LENGTHS) {
    for (const start of length < 140 ? [0, 1, 7, 15, 16, 2049] : [3, 2049]) {
      const bytes = new Uint8Array(start + length + start).fill(outside).fill(inside, start, start + length);
      yield { bytes, start, end: start + length };
    }
  }
}

/** Places in a range that lie at its ends or beside a seam. */
function placesIn(start, end) {
  const offsets = [0, 1, 15, 16, 63, 64, ...around(256, 768, WINDOW_SIZE)];
  return offsets.flatMap((offset) => [start + offset, end - 1 - offset]).filter((at) => at >= start && at < end);
}

test("the run has the back ends that its name says", ({ task }) => {
  expect(host !== undefined).toBe(task.file.projectName.includes("host"));
  expect(loadSimd() !== undefined).toBe(task.file.projectName.includes("simd"));
});

test.each([0, 10, 255])("byte %i is found where it is, and never outside the range", (byte) => {
  for (const { bytes, start, end } of ranges(byte ^ 255, byte)) {
    strictEqual(kernels.findByte(bytes, start, end, byte), -1);
    strictEqual(kernels.findByteLast(bytes, start, end, byte), -1);
    strictEqual(kernels.countByte(bytes, start, end, byte), 0);
    for (const at of placesIn(start, end)) {
      bytes[at] = byte;
      strictEqual(kernels.findByte(bytes, start, end, byte), at);
      strictEqual(kernels.findByteLast(bytes, start, end, byte), at);
      bytes[at] = byte ^ 255;
    }
  }
});

test("a short search in a large buffer keeps to its range, however often it misses", () => {
  for (const size of [20_000, 200_000]) {
    const bytes = new Uint8Array(size).fill(7, 0, 1).fill(7, -1);
    const [start, end] = [size / 2, size / 2 + 100];
    for (let round = 0; round < 500; round++) {
      const at = round % 3 === 0 ? start + (round % 100) : -1;
      bytes[at] = 7;
      strictEqual(kernels.findByte(bytes, start, end, 7), at);
      strictEqual(kernels.findByteLast(bytes, start, end, 7), at);
      bytes[at] = 0;
    }
  }
});

test("a copy moves its range and no more, within one array or between two", () => {
  const numbered = (length) => Uint8Array.from({ length }, (_, at) => 1 + (at % 255));
  for (let length = 0; length < 140; length++) {
    const shared = numbered(400);
    for (const [source, start, target] of [
      [numbered(length), 0, new Uint8Array(400)],
      [numbered(200), 3, new Uint8Array(400)],
      [shared, 3, shared],
    ]) {
      const expected = [...target].toSpliced(201, length, ...source.subarray(start, start + length));
      strictEqual(kernels.copyBytes(source, start, start + length, target, 201), 201 + length);
      deepStrictEqual([...target], expected);
    }
  }
});

test.each([1, 2, 50])("counts and positions match a plain loop when one byte in %i is a line end", (sparseness) => {
  const random = randomInts(sparseness);
  for (const { bytes, start, end } of ranges(10, 10)) {
    const expected = [];
    for (let at = start; at < end; at++) {
      if (random(sparseness) === 0) expected.push(at - start);
      else bytes[at] = random(2) === 0 ? 13 : 97;
    }
    strictEqual(kernels.countByte(bytes, start, end, 10), expected.length);
    const found = [];
    kernels.listPositions(bytes, start, end, 10, found);
    deepStrictEqual(found, expected);
    strictEqual(kernels.findByte(bytes, start, end, 10), start + (expected[0] ?? -1 - start));
    strictEqual(kernels.findByteLast(bytes, start, end, 10), start + (expected.at(-1) ?? -1 - start));
    const text = Buffer.from(bytes).toString("latin1", start, end);
    strictEqual(kernels.countLineEnds(bytes, start, end), text.split(/\r\n?|\n/).length - 1);
  }
});

test("a CRLF across a window seam is one line end", () => {
  const bytes = new Uint8Array(WINDOW_SIZE + 200);
  bytes.set([13, 10], WINDOW_SIZE - 1);
  expect(kernels.countLineEnds(bytes, 0, bytes.length)).toBe(1);
});

test("compare is decided by the first byte that differs, unsigned", () => {
  for (const { bytes, start, end } of ranges(0x7f, 1)) {
    const other = new Uint8Array(end - start + 9).fill(0x7f, 5, 5 + end - start);
    strictEqual(kernels.compareBytes(bytes, start, other, 5, end - start), 0);
    for (const at of placesIn(start, end)) {
      bytes[end - 1] = 0;
      bytes[at] = 0x80;
      strictEqual(Math.sign(kernels.compareBytes(bytes, start, other, 5, end - start)), 1);
      strictEqual(Math.sign(kernels.compareBytes(other, 5, bytes, start, end - start)), -1);
      bytes[at] = 0x7f;
    }
  }
});

test("UTF-8 validation agrees with the host on every class of four bytes, at every lane", () => {
  const classes = [
    0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5,
    0xff,
  ];
  const bytes = new Uint8Array(80);
  for (let index = 0; index < classes.length ** 4; index++) {
    const at = index % 77;
    for (let byte = 0; byte < 4; byte++)
      bytes[at + byte] = classes[Math.floor(index / classes.length ** byte) % classes.length];
    strictEqual(kernels.isValidUtf8(bytes, 0, 80), isUtf8(bytes));
    bytes.fill(0);
  }
});

test("UTF-8 validation sees a character whole across a window seam, and cut at either end", () => {
  for (let shift = 0; shift < 4; shift++) {
    const bytes = Buffer.from("a".repeat(shift) + "😀".repeat(WINDOW_SIZE / 2));
    expect(kernels.isValidUtf8(bytes, 0, bytes.length)).toBe(true);
    expect(kernels.isValidUtf8(bytes, 0, bytes.length - 1)).toBe(false);
    expect(kernels.isValidUtf8(bytes, shift + 1, bytes.length)).toBe(false);
    for (let at = WINDOW_SIZE - 4; at < WINDOW_SIZE + 4; at++) {
      const broken = Uint8Array.from(bytes).fill(97, at, at + 1);
      expect(kernels.isValidUtf8(broken, 0, broken.length)).toBe(false);
    }
  }
});
