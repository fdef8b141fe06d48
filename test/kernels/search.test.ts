import { deepStrictEqual, strictEqual } from "node:assert";
import { expect, test } from "vitest";
import { Searcher, WINDOW_SIZE } from "../../src/kernels/index.js";
import { randomInts } from "../support/helpers.js";

function naiveMatches(bytes, start, end, needle) {
  const found = [];
  for (let at = start; at + needle.length <= end; at++) {
    let agreed = 0;
    while (agreed < needle.length && bytes[at + agreed] === needle[agreed]) agreed++;
    if (agreed === needle.length) found.push(at);
  }
  return found;
}

test.each([2, 4, 26])("search matches the naive loop over %i letters, whole and in chunks", (letters) => {
  const random = randomInts(letters);
  for (let round = 0; round < 250; round++) {
    const length = random([60, 400, 5000, 80_000][round % 4]) + 20;
    const period = round % 3 === 0 ? random(5) + 1 : length;
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; at++)
      bytes[at] = at < period || random(300) === 0 ? 97 + random(letters) : bytes[at - period];
    const from = random(length);
    const needle = bytes.slice(from, from + 1 + random([4, 20, 300][random(3)]));
    if (random(3) === 0) needle[random(needle.length)] = 97 + random(letters);
    const [start, end] = [random(10), length - random(10)];
    const expected = naiveMatches(bytes, start, end, needle);

    const searcher = new Searcher(Uint8Array.of(97, ...needle, 97), 1, needle.length + 1);
    strictEqual(searcher.find(bytes, start, end), expected[0] ?? -1);
    strictEqual(searcher.findLast(bytes, start, end), expected.at(-1) ?? -1);
    const found = [];
    const size = [1, 7, 500, length][random(4)];
    for (let at = start, matched = 0; at < end; at += size) {
      matched = searcher.feedAll(bytes, at, Math.min(end, at + size), matched, (index) => found.push(at + index));
    }
    deepStrictEqual(found, expected);
  }
});

test("a match is found at every distance from a window seam, from both ends", () => {
  // Each byte of the needle is common, but the pair is not: this drives the search into its SIMD filter.
  const background = Buffer.from("z.....q....".repeat(8000));
  const searcher = new Searcher(Buffer.from("zq.z"), 0, 4);
  for (const seam of [512, 2560, 10_752, 10_752 + WINDOW_SIZE]) {
    for (let distance = seam - 8; distance < seam + 40; distance++) {
      for (const at of [distance, background.length - 4 - distance]) {
        const bytes = Buffer.from(background).fill("zq.z", at, at + 4);
        strictEqual(searcher.find(bytes, 0, bytes.length), at);
        strictEqual(searcher.findLast(bytes, 0, bytes.length), at);
        strictEqual(searcher.find(bytes, 0, at + 3), -1);
        strictEqual(searcher.findLast(bytes, at + 1, bytes.length), -1);
      }
    }
  }
});

test.each([
  ["a".repeat(40_000), "a".repeat(5000) + "b" + "a".repeat(5000)],
  ["ab".repeat(20_000), "ab".repeat(2500) + "ba" + "ab".repeat(2500)],
  ["a".repeat(40_000), "a".repeat(5000)],
])("a repetitive search reads the needle a bounded number of times for each byte (%#)", (text, pattern) => {
  let reads = 0;
  const needle = new Proxy([...Buffer.from(pattern)], { get: (target, key) => (reads++, target[key]) });
  const bytes = Buffer.from(text);
  for (const search of [
    (searcher) => searcher.find(bytes, 0, bytes.length),
    (searcher) => searcher.findLast(bytes, 0, bytes.length),
    (searcher) => searcher.feedAll(bytes, 0, bytes.length, 0, () => undefined),
  ]) {
    reads = 0;
    search(new Searcher(needle, 0, pattern.length));
    expect(reads).toBeLessThan(8 * (text.length + pattern.length));
  }
});
