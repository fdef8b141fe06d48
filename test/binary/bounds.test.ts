// What builders, cursors and codecs must keep within: their own bytes, and their limits.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { BitGet, Codec, Get } from "../../src/binary.js";
import { Builder } from "../../src/builder.js";
import { ByteString, DecodeError, LazyByteString, LimitError } from "../../src/index.js";

describe("what is shown", () => {
  const input = ByteString.from("secret hello secret").slice(7, 12);

  test("console.log is readable, and forces nothing", () => {
    const get = new Get(input);
    get.skip(2);
    expect(inspect(get)).toBe('Get(2 bytes read) "llo"');
    expect(get.bits((bits) => (bits.word8(3), inspect(bits)))).toBe("BitGet(3 bits read)");
    expect(inspect(new Get(input.toLazy().map(() => expect.unreachable())))).toBe('Get(0 bytes read) ""...');
    expect(inspect(new Builder().bytes("hi").flush().word8(0))).toBe('Builder(3) "hi\\x00"');
    expect(inspect(new Builder().bytes("a".repeat(65)))).toBe(`Builder(65) "${"a".repeat(64)}"...`);
  });

  test("no clone, spread or JSON holds memory", () => {
    const [get, bits] = [new Get(input), new BitGet(input)];
    get.word8();
    bits.bool();
    for (const value of [new Builder().word16BE(1), get, bits]) {
      expect(inspect([structuredClone(value), { ...value }], { depth: null })).not.toMatch(/Array|DataView/);
      expect(JSON.stringify(value)).not.toContain('"0":');
    }
  });
});

describe("limits", () => {
  const unread = Codec.custom(
    () => undefined,
    () => expect.unreachable(),
  );

  test.each([
    ["set", Codec.set(unread), 2 ** 24 + 1],
    ["map", Codec.map(unread, unread), 2 ** 24 + 1],
    ["list", Codec.list(unread), 100_000_001],
  ])("the count of a %s is checked before any item is read", (_, codec, count) => {
    const input = Codec.int.encode(count).toLazy().append(LazyByteString.repeat(0));
    expect(() => codec.decode(input)).toThrow(LimitError);
  });

  test("a false count in a short input is bad data", () => {
    expect(() => Codec.set(Codec.word8).decode(Codec.int.encode(2 ** 40))).toThrow(DecodeError);
  });

  test("a custom codec writes nothing that is too deep to read", () => {
    const nest = (depth) => {
      let codec = Codec.word8;
      let value = 7;
      for (let level = 0; level < depth; level++) {
        codec = Codec.tuple(level % 100 === 0 ? Codec.custom(codec.put, codec.get) : codec);
        value = [value];
      }
      return [codec, value];
    };
    const [codec, value] = nest(1000);
    expect(codec.decode(codec.encode(value)).flat(Infinity)).toEqual([7]);
    const [deeper, deeperValue] = nest(1001);
    expect(() => deeper.encode(deeperValue)).toThrow(LimitError);
  });

  test("a custom codec that holds itself stops at the limit", () => {
    const chain = Codec.custom(
      (builder, depth) => (depth > 1 ? chain.put(builder.word8(1), depth - 1) : builder.word8(0)),
      (get) => (get.word8() === 1 ? chain.get(get) + 1 : 1),
    );
    expect(chain.decode(chain.encode(1000))).toBe(1000);
    expect(() => chain.encode(1001)).toThrow(LimitError);
    expect(() => chain.decode(LazyByteString.repeat(1))).toThrow(LimitError);
  });
});
