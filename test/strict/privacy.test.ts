import assert from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";
import { serialize } from "node:v8";
import { expect as jestExpect } from "expect";
import { expect, test } from "vitest";
import { Get } from "../../src/binary.js";
import { Builder } from "../../src/builder.js";
import { ByteString, Char8, Finder, LazyByteString, ShortByteString } from "../../src/index.js";
import { readTable } from "../../src/table.js";

const neighbour = () => ByteString.from("SECRET hi").drop(7);

test.each([
  ["a strict value", neighbour],
  ["a lazy value", () => LazyByteString.fromChunks([neighbour(), neighbour()])],
  ["a deferred value", () => neighbour().toLazy().filter(Boolean)],
  ["a short value", () => neighbour().toShort()],
  ["a lazy list", () => neighbour().toLazy().split(0)],
  ["a finder", () => new Finder(neighbour())],
  ["a scanner", () => Char8.scanner(neighbour())],
  ["a table", () => readTable("a,b\nSECRET,hi\n", { select: ["b"] })],
])("%s shows no bytes but its own", (_name, make) => {
  const value = make();
  for (const shown of [value, structuredClone(value)]) {
    expect(serialize(shown).includes("SECRET")).toBe(false);
    expect(serialize(shown).length).toBeLessThan(400);
    expect(inspect(shown, { depth: 9 }) + JSON.stringify(shown)).not.toMatch(/Uint8Array|Buffer|"0":/);
  }
  expect({ ...value }.bytes).toBeUndefined();
});

const own = (text) => ByteString.unsafeWrap(new TextEncoder().encode(text));

test.each([
  ["strict", ByteString.from, (text) => own(`x${text}`).tail()],
  ["strict, with a buffer each", own, own],
  ["short", ShortByteString.from, (text) => own(text).toShort()],
  ["lazy", LazyByteString.from, (text) => LazyByteString.fromChunks([...text].values())],
])("%s values are equal in tests by content", (_name, make, makeOther) => {
  for (const check of [expect, jestExpect]) {
    check({ values: [make("oak")] }).toEqual({ values: [makeOther("oak")] });
    check(make("oak")).toStrictEqual(makeOther("oak"));
    for (const other of ["elm", "oa", "oaks"]) check([make("oak")]).not.toEqual([makeOther(other)]);
  }
  for (const compare of [assert.deepEqual, assert.deepStrictEqual]) {
    expect(() => compare(make("oak"), makeOther("elm"))).toThrow(assert.AssertionError);
  }
});

test("the same cut, made twice, is equal for node:assert", () => {
  const s = ByteString.from("a,b");
  expect(isDeepStrictEqual([s.split(44), s.unsafeTail()], [s.split(44), s.drop(1)])).toBe(true);
  expect(isDeepStrictEqual(s.take(1), s.takeEnd(1))).toBe(false);
});

test.each([
  ["builders", (text) => new Builder().string7(text.repeat(3000))],
  ["cursors", (text) => new Get(text)],
  ["tables", (text) => readTable(`name\n${text}\n`)],
])("%s with other content are never equal in tests", (_name, make) => {
  for (const check of [expect, jestExpect]) check(make("a")).not.toEqual(make("b"));
  expect(() => assert.deepEqual(make("a"), make("b"))).toThrow(assert.AssertionError);
});
