import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EncodingError, LimitError } from "../../src/index.js";
import { osstr, OsString, PosixString, pstr, WindowsString } from "../../src/os.js";
import { unitMethods, unitStatics } from "../model/list-model.js";
import { testAgainstModel } from "../model/suite.js";
import { thrown } from "../support/helpers.js";

describe.each([
  ["PosixString", PosixString, 0xff, WindowsString],
  ["WindowsString", WindowsString, 0xffff, PosixString],
])("%s", (_name, Type, max, Other) => {
  testAgainstModel({
    Type,
    make: Type.pack,
    max,
    makers: [Type.pack],
    methods: unitMethods(max),
    statics: unitStatics(max),
  });

  test("any string makes a round trip through text, JSON, bytes and a key", () => {
    const unit = fc.oneof(
      fc.constantFrom(0x61, 0x80, 0xa0, 0xb2, 0xbb, 0xc3, 0xed, 0xef, 0xf0, 0xd83d & max, 0xdc80 & max),
      fc.nat(max),
    );
    fc.assert(
      fc.property(fc.array(unit), (units) => {
        const s = Type.pack(units);
        const back = [
          Type.encodeFS(s.decodeFS()),
          Type.encodeFS(JSON.parse(JSON.stringify(s))),
          Type.fromBytes(s.toBytes()),
          Type.fromKey(s.toKey()),
        ];
        expect(back.map((other) => other.unpack())).toEqual(back.map(() => units));
      }),
      { numRuns: 1000 },
    );
  });

  test("valid text is the same by every way in and out", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (text) => {
        const s = Type.encodeUtf(text);
        expect(s.toBytes().equals(Buffer.from(text, max === 0xff ? "utf8" : "utf16le"))).toBe(true);
        expect([s.decodeUtf(), s.decodeFS(), s.equals(text)]).toEqual([text, text, true]);
      }),
    );
  });

  test.each([
    ["utf-8", "aé€", "61c3a9e282ac", "a\ud800"],
    ["utf-16le", "é😀", "e9003dd800de", "a\ud800"],
    ["ucs-2", "é€", "e900ac20", "a😀"],
    ["latin1", "\x80é", "80e9", "a€"],
  ])("encodeWith and decodeWith %s", (encoding, text, hex, bad) => {
    const s = Type.encodeWith(encoding, text);
    expect([s.toBytes().toHex(), s.decodeWith(encoding)]).toEqual([hex, text]);
    expect(thrown(() => Type.encodeWith(encoding, bad))).toMatchObject({ name: "EncodingError", offset: 1 });
  });

  test("an encoding may be the caller's", () => {
    const hex = { encode: (text) => Buffer.from(text, "hex"), decode: (bytes) => bytes.toHex() };
    expect(Type.encodeWith(hex, "00ff").decodeWith(hex)).toBe("00ff");
    expect(() => Type.encodeWith({}, "")).toThrow(TypeError);
  });

  test("the other type, a unit out of range and a vast length are refused", () => {
    expect(() => Type.empty.append(Other.empty)).toThrow(TypeError);
    expect(() => Type.pack([max + 1])).toThrow(RangeError);
    expect(() => Type.replicate(2 ** 40, 0)).toThrow(LimitError);
    expect([Type.empty instanceof Type, Other.empty instanceof Type]).toEqual([true, false]);
    expect([Type.unsafeFromChar("€"), Type.toChar(0xe9)]).toEqual([0x20ac & max, "é"]);
  });

  test("a repetitive search is linear", () => {
    const half = Type.replicate(200_000, 97);
    expect(Type.concat([half, "b", half]).isInfixOf(Type.replicate(2_000_000, 97))).toBe(false);
  });
});

test("what is not valid is an EncodingError at its offset", () => {
  expect(thrown(() => PosixString.pack([0x61, 0xc3, 0xa9, 0xff]).decodeUtf())).toMatchObject({
    name: "EncodingError",
    offset: 3,
  });
  expect(thrown(() => WindowsString.pack([0x61, 0xdc00]).decodeUtf())).toMatchObject({
    name: "EncodingError",
    offset: 2,
  });
  expect(thrown(() => WindowsString.fromBytes("abc"))).toMatchObject({ name: "EncodingError", offset: 2 });
  for (const text of ["\ud800", "\udc2f"]) expect(() => PosixString.encodeFS(text)).toThrow(EncodingError);
  for (const Type of [PosixString, WindowsString]) expect(() => Type.encodeUtf("\udc80")).toThrow(EncodingError);
});

test("each bad byte becomes its own surrogate", () => {
  expect(PosixString.pack([0xe4, 0xb8, 0x61, 0xed, 0xb2, 0x80]).decodeFS()).toBe("\udce4\udcb8a\udced\udcb2\udc80");
});

test("a Windows string is searched in whole units", () => {
  const s = WindowsString.pack([0x6100, 0x0062]);
  expect([
    WindowsString.singleton(0x6261).isInfixOf(s),
    s.count(0x61),
    s.compare(WindowsString.singleton(0xff)),
  ]).toEqual([false, 0, 1]);
});

test("templates take text and OS strings", () => {
  expect(inspect(pstr`é/${PosixString.singleton(0xff)}${".txt"}`)).toBe('PosixString "é/\\udcff.txt"');
  expect(osstr`a`).toBeInstanceOf(OsString);
});
