import { inspect } from "node:util";
import { expect, test } from "vitest";
import { ByteString, LimitError, ShortByteString as Short } from "../../src/index.js";

test("toKey is the same primitive for the same content, and fromKey reverses it", () => {
  const keys = [
    Short.pack([0xff, 0, 0x80]),
    Short.fromHex("61ff0080").tail(),
    Short.singleton(0xff).append(Uint8Array.of(0, 0x80)),
  ];
  expect(new Set(keys.map((s) => s.toKey())).size).toBe(1);
  expect(Short.fromKey(keys[0].toKey()).unpack()).toEqual([0xff, 0, 0x80]);
  expect(Short.singleton(0xfe).toKey()).not.toBe(Short.singleton(0xff).toKey());
  expect(() => Short.fromKey("€")).toThrow(RangeError);
});

test("a value past the greatest length is refused", () => {
  expect(() => Short.replicate(2 ** 40, 0)).toThrow(LimitError);
  expect(() => ByteString.replicate(Short.maxLength + 1, 0).toShort()).toThrow(LimitError);
});

test("console.log shows the content", () => {
  expect(inspect(Short.from("a\n"))).toBe('ShortByteString(2) "a\\n"');
  expect(inspect(Short.replicate(100, 97))).toBe(`ShortByteString(100) "${"a".repeat(64)}"...`);
});
