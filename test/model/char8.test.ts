import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calls } from "./arguments.js";
import { byteMethods, byteStatics } from "./list-model.js";
import { outcome, plain, representations } from "./representations.js";

const char = (byte) => String.fromCharCode(byte & 255);
const code = (c) => c.charCodeAt(0);
const latin1 = (text) => [...Buffer.from(text, "latin1")];

/** How each kind of argument looks with characters in the place of bytes. */
const asCharacters = {
  unit: char,
  units: (xs) => xs.map(char).join(""),
  pairs: (pairs) => pairs.map((pair) => pair.map(char)),
  predicate: (p) => (c) => p(code(c)),
  relation: (related) => (a, b) => related(code(a), code(b)),
  mapper: (f) => (c) => char(f(code(c))),
  combine: (f) => (a, b) => char(f(code(a), code(b))),
  accumulator: (f) => (state, c) => f(state, code(c)).map((value, at) => (at === 1 ? char(value) : value)),
  expander: (f) => (c) => String.fromCharCode(...f(code(c))),
  unfolder: (f) => (seed) => f(seed)?.map((value, at) => (at === 0 ? char(value) : value)),
};
const asBytes = (value) =>
  typeof value === "string" ? code(value) : Array.isArray(value) ? value.map(asBytes) : value;

const givesCharacters = ["head", "last", "uncons", "unsnoc", "index", "indexMaybe", "maximum", "minimum", "zip"];
const mentionsByte = ([name, [kinds]]) => givesCharacters.includes(name) || kinds.some((kind) => kind in asCharacters);

describe.each(representations)("Char8 on $name", ({ Type, Chars, make }) => {
  const check = (name, kinds, model, receiver, ResultType) =>
    fc.assert(
      fc.property(calls(kinds, 255, [make]), ({ subject, modelArguments, realArguments }) => {
        const args = realArguments.map((value, at) =>
          kinds[at] in asCharacters ? asCharacters[kinds[at]](value) : value,
        );
        const wrapped = modelArguments.map((f, at) => (kinds[at] === "combine" ? (a, b) => f(a, b) & 255 : f));
        const actual = outcome(() =>
          asBytes(plain(Chars[name](...(receiver ? [make(subject)] : []), ...args), ResultType)),
        );
        expect(actual).toEqual(outcome(() => model(...(receiver ? [subject] : []), ...wrapped)));
      }),
      { numRuns: 30 },
    );

  test.each(Object.entries(byteMethods).filter(mentionsByte))("%s", (name, [kinds, model]) => {
    check(name, kinds, model, true, Type);
  });

  test.each(Object.entries(byteStatics).filter(mentionsByte))("%s", (name, [kinds, model]) => {
    check(name, kinds, model, false, Chars.pack("").constructor);
  });

  const texts = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: "max" });

  test("lines, words and white space", () => {
    fc.assert(
      fc.property(texts("ab\n\n\r\r \t\v\f\x85\xa0\0", 130), (text) => {
        const s = make(latin1(text));
        const pieces = (parts) => (parts.at(-1) === "" ? parts.slice(0, -1) : parts).map(latin1);
        expect(Chars.unpack(s)).toBe(text);
        expect(plain(Chars.lines(s), Type)).toEqual(pieces(text.split("\n")));
        expect(plain(Chars.lines(s, { crlf: true }), Type)).toEqual(pieces(text.split(/\r?\n/)));
        expect(plain(Chars.words(s), Type)).toEqual((text.match(/[^\t-\r ]+/g) ?? []).map(latin1));
        expect(plain(Chars.dropSpace(s), Type)).toEqual(latin1(text.replace(/^[\t-\r ]+/, "")));
        expect(plain(Chars.strip(s), Type)).toEqual(latin1(text.replace(/^[\t-\r ]+|[\t-\r ]+$/g, "")));
        expect(Chars.unpack(Chars.unlines(Chars.lines(s)))).toBe(text.replace(/[^\n]$/, "$&\n"));
        expect(Chars.unpack(Chars.unwords(Chars.words(s)))).toBe((text.match(/[^\t-\r ]+/g) ?? []).join(" "));
      }),
    );
  });

  const safe = 2n ** 53n - 1n;
  const integerReaders = [
    ["readInt", -safe, safe, Number],
    ["readWord", 0n, safe, Number],
    ["readInteger", -Infinity, Infinity, BigInt],
    ["readNatural", 0n, Infinity, BigInt],
    ...[8n, 16n, 32n, 64n].flatMap((bits) => [
      [`readInt${bits}`, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n, bits === 64n ? BigInt : Number],
      [`readWord${bits}`, 0n, 2n ** bits - 1n, bits === 64n ? BigInt : Number],
    ]),
  ];

  test.each(integerReaders)("%s", (name, min, max, convert) => {
    const edges = [7, 8, 15, 16, 31, 32, 53, 63, 64, 300].flatMap((bits) =>
      [-1n, 0n, 1n].map((by) => 2n ** BigInt(bits) + by),
    );
    for (const digits of ["", "0", "7", "0".repeat(70) + "12", ...edges]) {
      for (const [sign, rest] of [
        ["", ""],
        ["-", " 1"],
        ["+", ".5"],
        ["", "e3"],
        ["-", ""],
        [" ", ""],
        ["--", ""],
      ]) {
        const [whole] = (min === 0n ? /^\+?\d+/ : /^[+-]?\d+/).exec(sign + digits + rest) ?? [];
        const fits = whole !== undefined && BigInt(whole) >= min && BigInt(whole) <= max;
        const expected = fits ? [convert(BigInt(whole)), latin1(rest)] : undefined;
        expect(plain(Chars[name](make(latin1(sign + digits + rest))), Type)).toEqual(expected);
      }
    }
  });

  test("readDouble takes the longest number, with the value of Number()", () => {
    fc.assert(
      fc.property(texts("00112599..eE+-x", 9), (text) => {
        const [number] = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i.exec(text) ?? [];
        const expected = number && [Number(number), latin1(text.slice(number.length))];
        expect(plain(Chars.readDouble(make(latin1(text))), Type)).toEqual(expected);
      }),
      { numRuns: 1500 },
    );
  });

  test("a character above U+00FF is refused wherever it comes in", () => {
    const s = make([97]);
    for (const action of [
      () => Chars.pack("a€"),
      () => Chars.singleton("€"),
      () => Chars.cons(s, "€"),
      () => Chars.count(s, "ab"),
      () => Chars.map(s, () => "€").toHex(),
      () => Chars.concatMap(s, () => "a€").toHex(),
      () => Chars.isSpace("\u2003"),
    ]) {
      expect(action).toThrow(RangeError);
    }
    expect(() => Chars.split(7, ",")).toThrow(TypeError);
    expect(() => Chars.lines(s, { crfl: true })).toThrow(/crlf.*"crfl"/);
  });
});
