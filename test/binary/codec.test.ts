import { endianness } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Codec as C, Get } from "../../src/binary.js";
import { Builder } from "../../src/builder.js";
import { ByteString, ByteStringError, DecodeError, LazyByteString, LimitError } from "../../src/index.js";
import { decodeFile, decodeFileSync, encodeFile, encodeFileSync } from "../../src/io.js";
import { chunksOf, randomInts, scratchFolder, thrown } from "../support/helpers.js";

const count = (length) => length.toString(16).padStart(16, "0");
const bytesOf = (hex) => ByteString.fromHex(hex.replaceAll(" ", ""));
expect.addEqualityTesters([(a, b) => (a instanceof ByteString && b instanceof ByteString ? a.equals(b) : undefined)]);

const tree = C.recursive((self) => C.struct({ name: C.char, children: C.list(self) }));
const shape = C.union({ dot: C.tuple(), circle: C.word8 });
const date = C.transform(
  C.int,
  (time, get) => (Math.abs(time) > 8.64e15 ? get.fail("no date") : new Date(time)),
  Number,
);
const v1 = C.versioned(1, C.word8);
const v3 = v1.upgrade(2, C.word16BE, (old) => old * 100).upgrade(3, C.string, String);

// These bytes are a promise: stored data has them. Rows may be added, and never changed.
const FROZEN = [
  ["word8", C.word8, 254, "fe"],
  ["int8", C.int8, -2, "fe"],
  ...[
    ["word", 16, 258, "0102"],
    ["int", 16, -2, "fffe"],
    ["word", 24, 0x800102, "800102"],
    ["int", 24, -2, "fffffe"],
    ["word", 48, 0x800182030405, "800182030405"],
    ["int", 48, -(2 ** 32) - 2, "fffefffffffe"],
    ["word", 32, 2 ** 31 + 1, "80000001"],
    ["int", 32, -2, "fffffffe"],
    ["word", 64, 2n ** 63n + 1n, "8000000000000001"],
    ["int", 64, -2n, "fffffffffffffffe"],
    ["float", "", -0, "80000000"],
    ["double", "", 1.5, "3ff8000000000000"],
  ].flatMap(([kind, bits, value, hex]) => [
    [`${kind}${bits}BE`, C[`${kind}${bits}BE`], value, hex],
    [`${kind}${bits}LE`, C[`${kind}${bits}LE`], value, bytesOf(hex).reverse().toHex()],
  ]),
  ["NaN", C.doubleBE, NaN, "7ff8000000000000"],
  ["varWord", C.varWord, 300, "ac02"],
  ["varInt", C.varInt, -65, "8101"],
  ["varWord64", C.varWord64, 2n ** 64n - 1n, "ffffffffffffffffff01"],
  ["varInt64", C.varInt64, -1n, "01"],
  ["int", C.int, -(2 ** 32) - 1, "fffffffeffffffff"],
  ["bool", C.bool, true, "01"],
  ["char", C.char, "€", "e282ac"],
  ["string", C.string, "\ufeffa😀", `${count(3)} efbbbf 61 f09f9880`],
  ["a small integer", C.integer, -(2n ** 31n), "00 80000000"],
  ["a large integer", C.integer, -(2n ** 32n) - 2n, `01 ff ${count(5)} 0200000001`],
  ["bytes", C.bytes, bytesOf("00ff"), `${count(2)} 00ff`],
  ["list", C.list(C.word8), [1, 2], `${count(2)} 0102`],
  ["list of nothing", C.list(C.tuple()), [[], []], count(2)],
  ["maybe", C.tuple(C.maybe(C.word8), C.maybe(C.word8)), [undefined, 0], "00 0100"],
  ["either", C.fixedList(2, C.either(C.word8, C.bool)), [{ left: 7 }, { right: true }], "0007 0101"],
  [
    "map",
    C.map(C.int8, C.bool),
    new Map([
      [1, true],
      [-1, false],
    ]),
    `${count(2)} ff00 0101`,
  ],
  ["set", C.set(C.char), new Set(["😀", "\uffff", "a"]), `${count(3)} 61 efbfbf f09f9880`],
  [
    "set of lists",
    C.set(C.list(C.maybe(C.bool))),
    new Set([[false], [undefined, true], []]),
    `${count(3)} ${count(0)} ${count(2)}000101 ${count(1)}0100`,
  ],
  [
    "set of unions",
    C.set(shape),
    new Set([
      { tag: "circle", value: 2 },
      { tag: "circle", value: 1 },
      { tag: "dot", value: [] },
    ]),
    `${count(3)} 00 0101 0102`,
  ],
  [
    "set of structs",
    C.set(tree),
    new Set(["b", "a"].map((name) => ({ name, children: [] }))),
    `${count(2)} 61${count(0)} 62${count(0)}`,
  ],
  [
    "set of sets",
    C.set(C.set(C.word8)),
    new Set([new Set([2]), new Set([3, 1])]),
    `${count(2)} ${count(2)}0103 ${count(1)}02`,
  ],
  [
    "set of transforms",
    C.set(
      C.fixedList(
        1,
        C.transform(
          C.int8,
          (n) => -n,
          (n) => -n,
        ),
      ),
    ),
    new Set([[1], [2]]),
    `${count(2)} fe ff`,
  ],
  ["set of doubles", C.set(C.doubleBE), new Set([NaN, 0]), `${count(2)} ${count(0)} 7ff8000000000000`],
  ["struct", C.struct({ b: C.word8, a: C.bool }), { a: true, b: 2 }, "0201"],
  [
    "union",
    C.tuple(shape, shape),
    [
      { tag: "circle", value: 5 },
      { tag: "dot", value: [] },
    ],
    "0105 00",
  ],
  ["union of one", C.union({ only: C.word8 }), { tag: "only", value: 5 }, "05"],
  ["recursive", tree, { name: "a", children: [{ name: "b", children: [] }] }, `61 ${count(1)} 62 ${count(0)}`],
  ["fixedBytes", C.fixedBytes(2), bytesOf("0102"), "0102"],
  ["fixedString", C.fixedString(4), "é", "c3a92020"],
  ["fixedString in EBCDIC", C.fixedString(8, "ebcdic-037"), "Ab 9[!", "c18240f9ba5a4040"],
  ["fixedString with NULs", C.fixedString(6, "utf-16le", { pad: "\0" }), "a ", "610020000000"],
  ["transform", date, new Date(5), count(5)],
  [
    "custom",
    C.set(
      C.custom(
        (builder, n) => builder.word16LE(n),
        (get) => get.word16LE(),
      ),
    ),
    new Set([1, 256]),
    `${count(2)} 0001 0100`,
  ],
  ["versioned", v3, "a", `00000003 ${count(1)} 61`],
];

describe.each(FROZEN)("%s", (name, codec, value, hex) => {
  const bytes = bytesOf(hex);

  test("has its frozen bytes, and reads them in any chunks", () => {
    expect(codec.encode(value).toHex()).toBe(bytes.toHex());
    expect(codec.put(new Builder().word8(0), value).toStrict().tail()).toEqual(bytes);
    for (const size of [1, 2, 3, 100])
      expect(codec.decode(LazyByteString.fromChunks(chunksOf(bytes, size)))).toEqual(value);
  });

  test("refuses its bytes cut short, or with one more", () => {
    for (const input of [...bytes.inits().slice(0, -1), bytes.snoc(0)])
      expect(() => codec.decode(input)).toThrow(DecodeError);
  });

  test("gives a value or one of our errors on mutated bytes, however they are cut", () => {
    const random = randomInts(name.length);
    for (let round = 0; round < Number(process.env.RUNS ?? 100); round++) {
      const mutated = bytes.unpack();
      for (let edits = random(3); edits >= 0; edits--)
        mutated.splice(random(mutated.length + 1), random(5) > 0 ? 1 : 0, [0, 1, 127, 255, random(256)][random(5)]);
      const outcomes = [100, 1 + random(4)].map((size) => {
        try {
          return codec.decode(
            codec.encode(codec.decode(LazyByteString.fromChunks(chunksOf(Uint8Array.from(mutated), size)))),
          );
        } catch (error) {
          if (error instanceof ByteStringError) return { ...error, message: error.message };
          throw error;
        }
      });
      expect(outcomes[1]).toEqual(outcomes[0]);
    }
  });
});

test("random values make a round trip under random chunking", () => {
  const codec = C.list(
    C.struct({ id: C.int, big: C.integer, tags: C.map(C.string, C.maybe(C.doubleLE)), blob: C.bytes }),
  );
  const text = fc.string({ unit: "binary" });
  const record = fc.record(
    {
      id: fc.maxSafeInteger(),
      big: fc.bigInt(),
      tags: fc.array(fc.tuple(text, fc.option(fc.double(), { nil: undefined }))).map((entries) => new Map(entries)),
      blob: fc.uint8Array().map(ByteString.from),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(record), fc.integer({ min: 1, max: 40 }), (value, size) => {
      expect(codec.decode(LazyByteString.fromChunks(chunksOf(codec.encode(value), size)))).toEqual(value);
    }),
  );
});

test("EBCDIC 037 maps the 256 bytes onto Latin-1, one to one", () => {
  const codec = C.fixedString(256, "CP037", { pad: "" });
  const all = ByteString.pack(Array(256).keys());
  expect(new Set(codec.decode(all)).size).toBe(256);
  expect(codec.encode(codec.decode(all))).toEqual(all);
});

const users = C.struct({ users: C.list(C.struct({ name: C.string })) });

test.each([
  [users, `${count(2)} ${count(0)} ${count(5)} 6162`, { path: "users[1].name", offset: 26, needed: 3, available: 0 }],
  [C.bytes, `${count(5)} 6162`, { offset: 8, needed: 5, available: 2 }],
  [C.bytes, "001fffffffffffff", { needed: 2 ** 53 - 1 }],
  [C.list(C.int), "001fffffffffffff", { path: "[0]" }],
  [C.list(C.int), "ffffffffffffffff", { offset: 0, message: expect.stringMatching(/negative length/) }],
  [C.int, "0020000000000000", { message: expect.stringMatching(/past/) }],
  [date, "001f000000000000", { message: "no date at offset 8" }],
  [C.bool, "02", { offset: 0, message: expect.stringMatching(/unknown tag \(2\)/) }],
  [shape, "02", { message: expect.stringMatching(/unknown tag/) }],
  [shape, "01", { path: "circle" }],
  [C.integer, `01 00 ${count(0)}`, { offset: 1 }],
  [C.string, `${count(2)} 61 eda080`, { offset: 9, message: expect.stringMatching(/invalid UTF-8/) }],
  [C.fixedString(2, "ascii"), "6180", { offset: 1 }],
  [
    C.set(C.bytes),
    `${count(3)} ${count(0)} ${count(1)}00 ${count(0)}`,
    { message: expect.stringMatching(/key twice/) },
  ],
  [C.maybe(C.maybe(C.bool)), "0100", { message: expect.stringMatching(/absent/) }],
  [v1, "00000003", { message: "version 3 is newer than those that this program reads (1) at offset 0" }],
  [v3, "00000000", { message: expect.stringMatching(/not among .*\(1, 2, 3\)/) }],
])("bad data is a DecodeError (%#)", (codec, hex, details) => {
  const error = thrown(() => codec.decode(bytesOf(hex)));
  expect(error).toBeInstanceOf(DecodeError);
  expect(error).toMatchObject(details);
});

test.each([
  [users, { users: [{ name: "a" }, {}] }, /expected a string, got undefined in users\[1\].name$/],
  [C.list(C.word8), [1, 256], /256 in \[1\]$/],
  [C.list(C.word8), "ab", TypeError],
  [C.tuple(C.bool), [true, true], RangeError],
  [C.bool, 1, TypeError],
  [C.tuple(C.bool), "a", TypeError],
  [users, null, TypeError],
  [C.int, 2 ** 53, RangeError],
  [C.string, "\ud800", /surrogate/],
  [C.char, "ab", RangeError],
  [C.fixedBytes(1), bytesOf("0102"), RangeError],
  [C.fixedList(1, C.bool), [], RangeError],
  [C.fixedString(1), "é", /2 bytes does not fit/],
  [C.fixedString(2, "ascii", { pad: "" }), "a", /does not fit/],
  [C.fixedString(2, "ebcdic-037"), "€", /EBCDIC 037 has no character/],
  [C.either(C.bool, C.bool), {}, TypeError],
  [shape, { tag: "toString" }, /one of the tags dot, circle/],
  [C.map(C.string, C.bool), { a: true }, TypeError],
  [C.set(C.floatBE), new Set([0.1, Math.fround(0.1)]), /same content/],
  [C.set(C.fixedString(2)), new Set(["a", "a "]), /same content/],
  [C.set(C.string), new Set(["a", 5]), /expected a string, got 5/],
  [C.fixedString(4, "ascii", { pad: "0" }), "100", /does not end in the pad/],
  [C.set(C.bytes), new Set([bytesOf("01"), bytesOf("01")]), /same content/],
])("a value that does not fit is refused, and the builder is as it was (%#)", (codec, value, expected) => {
  const builder = new Builder().word8(1);
  expect(() => codec.put(builder, value)).toThrow(expected);
  expect(builder.toStrict().toHex()).toBe("01");
});

test("a format that would mislead is refused when it is made", () => {
  expect(() => C.struct({ b: C.bool, 1: C.bool })).toThrow(RangeError);
  expect(() => C.fixedString(1, "ascii", { pad: "ab" })).toThrow(RangeError);
  expect(() => C.bool.put(undefined, true)).toThrow(/a Builder/);
  expect(() => C.bool.get("a")).toThrow(/a Get/);
  expect(() => C.union({})).toThrow(RangeError);
  expect(() => C.list({})).toThrow(TypeError);
  expect(() => C.fixedString(1, "klingon")).toThrow(RangeError);
  expect(() => v3.upgrade(3, C.bool, Boolean)).toThrow(RangeError);
});

test("whatever can be written can be read: both stop at the same depth and count", () => {
  const nest = (depth) =>
    Array.from({ length: depth }).reduce((child) => ({ name: "a", children: [child] }), { name: "a", children: [] });
  const deepest = tree.encode(nest(332));
  expect(tree.encode(tree.decode(deepest))).toEqual(deepest);
  expect(() => tree.encode(nest(333))).toThrow(LimitError);
  expect(() => tree.decode(bytesOf(`61${count(1)}`).append(deepest))).toThrow(LimitError);
  expect(() => C.recursive((self) => self).decode("")).toThrow(LimitError);

  const units = C.list(C.list(C.tuple()));
  expect(units.decode(units.encode([Array(65_536).fill([])]))[0]).toHaveLength(65_536);
  expect(() => units.encode([Array(65_536).fill([]), [[]]])).toThrow(LimitError);
  expect(() => units.decode(bytesOf(`${count(1)} 001fffffffffffff`))).toThrow(LimitError);
});

test("an error that the caller catches leaves no trace in later paths", () => {
  const get = new Get("x".repeat(2000));
  const codec = C.struct({ a: C.bool });
  while (!get.isEmpty()) expect(thrown(() => codec.get(get)).path).toBe("a");
});

test("a Host codec is the one of this machine's byte order", () => {
  for (const name of Object.keys(C).filter((name) => name.endsWith("Host"))) {
    const value = name.includes("64") ? 258n : 258;
    expect(C[name].encode(value)).toEqual(C[name.replace("Host", endianness())].encode(value));
    expect(C[name].decode(C[name].encode(value))).toBe(value);
  }
});

test("__proto__ stays data", () => {
  const codec = C.struct({ ["__proto__"]: C.struct({ admin: C.bool }) });
  const value = codec.decode(bytesOf("01"));
  expect([value.admin, Object.keys(value), codec.encode(value).toHex()]).toEqual([undefined, ["__proto__"], "01"]);
});

test("each older version is read through its migrations", () => {
  expect([v1.encode(7), bytesOf("00000002 0009"), v3.encode("x")].map(v3.decode)).toEqual(["700", "9", "x"]);
});

test("a map goes through a file, which a refused value does not touch", async () => {
  const path = join(scratchFolder(), "counts");
  const codec = C.map(C.char, C.int);
  const counts = new Map([
    ["é", 2],
    ["a", -1],
  ]);
  await encodeFile(path, codec, counts);
  await expect(encodeFile(path, codec, new Map([["ab", 1]]))).rejects.toBeInstanceOf(RangeError);
  expect(decodeFileSync(path, codec)).toEqual(counts);
  encodeFileSync(path, C.word16BE, 1);
  await expect(decodeFile(path, C.word8)).rejects.toThrow(/left over/);
});
