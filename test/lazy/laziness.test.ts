import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { ByteString, Finder, LazyByteString as Lazy, LazyChar8, LimitError } from "../../src/index.js";
import { randomInts } from "../support/helpers.js";

/** A value that is `text`, one byte a chunk, and then throws. */
function thenThrows(text) {
  return Lazy.fromChunks(
    (function* () {
      yield* text;
      throw new Error("forced too far");
    })(),
  );
}

const is = (char) => (byte) => byte === char.charCodeAt(0);
const isNot = (char) => (byte) => byte !== char.charCodeAt(0);

function nth(items, index) {
  for (const item of items) if (index-- === 0) return item;
}

describe("an operation forces no more than its answer needs", () => {
  test.each([
    ["", (s) => s.take(0), ""],
    ["ab", (s) => s.take(2), "ab"],
    ["abc", (s) => s.drop(2).take(1), "c"],
    ["abc", (s) => s.slice(1, 3), "bc"],
    ["ab", (s) => s.splitAt(2)[0], "ab"],
    ["a", (s) => s.head(), 97],
    ["a", (s) => s.uncons()[0], 97],
    ["a", (s) => s.isEmpty(), false],
    ["ab", (s) => s.tail().head(), 98],
    ["ab", (s) => s.init().take(1), "a"],
    ["abc", (s) => s.dropEnd(2).take(1), "a"],
    ["abc", (s) => s.slice(0, -2).take(1), "a"],
    ["a b", (s) => s.dropWhileEnd(is(" ")).take(3), "a b"],
    ["ab", (s) => s.index(1), 98],
    ["ab", (s) => s.compareLength(1), 1],
    ["", (s) => s.cons(97).take(1), "a"],
    ["a", (s) => s.snoc(98).take(1), "a"],
    ["", (s) => Lazy.from("a").append(s).take(1), "a"],
    ["", (s) => Lazy.concat(["a", s]).take(1), "a"],
    ["", (s) => Lazy.intercalate(",", ["a", s]).take(2), "a,"],
    ["a", (s) => s.cycle().take(1), "a"],
    ["a", (s) => s.copy().take(1), "a"],
    ["a", (s) => s.map((byte) => byte + 1).take(1), "b"],
    ["ab", (s) => s.filter(is("b")).take(1), "b"],
    ["ab", (s) => s.partition(is("a"))[1].take(1), "b"],
    ["ab", (s) => s.intersperse(44).take(3), "a,b"],
    ["a", (s) => s.concatMap((byte) => Lazy.repeat(byte)).take(3), "aaa"],
    ["", (s) => s.scanl(Math.max, 97).take(1), "a"],
    ["ba", (s) => s.scanl1(Math.max).take(2), "bb"],
    ["ab", (s) => nth(s.zip("xyz"), 1), "98,121"],
    ["ab", (s) => [...Lazy.from("xy").zipWith(Math.min, s)], "97,98"],
    ["ab", (s) => ByteString.from("xy").packZipWith(Math.min, s), "ab"],
    ["ab", (s) => s.packZipWith(Math.min, "xyz").take(2), "ab"],
    ["ab", (s) => s.takeWhile(is("a")), "a"],
    ["ab", (s) => s.span(is("a"))[1].take(1), "b"],
    ["a", (s) => s.break(isNot("a"))[0].take(1), "a"],
    ["ab", (s) => s.breakByte(98)[0], "a"],
    ["a,b,", (s) => nth(s.split(44), 1), "b"],
    ["ab", (s) => nth(s.splitWith(is(",")), 0).take(2), "ab"],
    ["a--b--", (s) => nth(s.splitOn("--"), 1), "b"],
    ["aab", (s) => nth(s.group(), 0), "aa"],
    ["ab", (s) => nth(s.inits(), 2), "ab"],
    ["ab", (s) => nth(s.tails(), 1).take(1), "b"],
    ["ab", (s) => nth(Lazy.transpose([s, s]), 1), "bb"],
    ["aab", (s) => s.breakSubstring("ab")[0], "a"],
    ["aab", (s) => s.breakSubstring("ab")[1].take(2), "ab"],
    ["xy", (s) => s.breakSubstring("a long needle")[0].take(2), "xy"],
    ["xab", (s) => s.replaceAll("ab", "!").take(2), "x!"],
    ["ab", (s) => s.stripPrefix("ab") !== undefined, true],
    ["ab", (s) => s.startsWith("ab"), true],
    ["ab", (s) => ByteString.from("ab").isPrefixOf(s), true],
    ["ab", (s) => s.isPrefixOf("ax"), false],
    ["ab", (s) => s.equals("ax"), false],
    ["ab", (s) => s.compare("a"), 1],
    ["ab", (s) => [s.elem(98), s.any(is("b")), s.all(is("a")), s.find(is("b"))], "true,true,false,98"],
    ["aab", (s) => [s.findSubstring("ab"), new Finder("ab").find(s), s.includes("ab")], "1,1,true"],
    ["aaa", (s) => [nth(s.findSubstrings("aa"), 1), nth(s.elemIndices(97), 2), nth(s.unpack(), 2)], "1,2,97"],
    ["a\nb\n", (s) => nth(LazyChar8.lines(s), 1), "b"],
    ["a\r\n", (s) => nth(LazyChar8.lines(s, { crlf: true }), 0), "a"],
    [" a  b ", (s) => nth(LazyChar8.words(s), 1), "b"],
    ["a\nb", (s) => LazyChar8.unlines(LazyChar8.lines(s)).take(3), "a\nb"],
    [" a", (s) => LazyChar8.strip(s).take(1), "a"],
    ["-12 ", (s) => LazyChar8.readInt(s)[0], -12],
    ["1.5e3x", (s) => LazyChar8.readDouble(s)[0], 1500],
    ["1 2 ", (s) => nth(LazyChar8.intBatches(s), 1), 2],
    ["", (s) => inspect(s), 'LazyByteString(?) ""...'],
  ])("%j, then %s", (text, operation, expected) => {
    expect(String(operation(thenThrows(text)))).toBe(String(expected));
  });

  test("and the source does throw when it is read further", () => {
    expect(() => thenThrows("ab").take(3).toString()).toThrow("forced too far");
  });
});

describe("infinite values", () => {
  test("are made by repeat, iterate, cycle, unfoldr, pack and unzip", () => {
    function* forever(item) {
      for (;;) yield item;
    }
    const made = [
      LazyChar8.repeat("a"),
      LazyChar8.iterate((char) => (char === "a" ? "b" : "a"), "a"),
      Lazy.from("abc").cycle(),
      Lazy.fromChunks(["a", "b"].values()).cycle(),
      Lazy.unfoldr((n) => [97 + (n % 4), n + 1], 0),
      Lazy.pack(forever(99)),
      LazyChar8.unzip(forever(["a", "d"]))[1],
      Lazy.replicate(Infinity, 101),
    ];
    const expected = ["aaaa", "abab", "abca", "abab", "abcd", "cccc", "dddd", "eeee"];
    expect(made.map((s) => s.drop(120_000).take(4).toString())).toEqual(expected);
    expect(() => Lazy.empty.cycle()).toThrow(RangeError);
  });

  test("are refused where a whole value is needed in memory", () => {
    const zeros = Lazy.replicate(Infinity, 0);
    for (const name of ["toStrict", "toShort", "toString", "toHex"]) expect(() => zeros[name]()).toThrow(LimitError);
  });

  test("hold no fixed-width integer and no valid UTF-8", () => {
    expect(LazyChar8.readInt64(LazyChar8.repeat("9"))).toBeUndefined();
    expect(Lazy.repeat(0xff).isValidUtf8()).toBe(false);
  });
});

describe("a lazy byte string is a value", () => {
  test("it reads the same twice from a generator that refills one buffer", () => {
    function* source() {
      const buffer = Buffer.alloc(2);
      for (const text of ["a\n", "b\n"]) yield buffer.fill(text);
    }
    const s = Lazy.fromChunks(source());
    const lines = LazyChar8.lines(s);
    expect([s, s, ...lines, ...lines].map(String)).toEqual(["a\nb\n", "a\nb\n", "a", "b", "a", "b"]);
  });

  test("a source that threw throws again, rather than look shorter", () => {
    const s = thenThrows("ab");
    for (let round = 0; round < 3; round++) expect(() => s.length).toThrow("forced too far");
    const badChunk = Lazy.fromChunks(["a", 5, "b"].values());
    for (let round = 0; round < 3; round++) expect(() => badChunk.toString()).toThrow(TypeError);
  });

  test("an array or a buffer may change after the call", () => {
    const buffer = Buffer.from("b");
    const parts = ["a", buffer];
    const made = [
      Lazy.concat(parts),
      Lazy.intercalate("", parts),
      Lazy.from("a").append(buffer),
      Lazy.from("ax").replaceAll("x", buffer),
    ];
    parts.pop();
    buffer.fill(0);
    expect(made.map(String)).toEqual(["ab", "ab", "ab", "ab"]);
  });
});

test("the chunks are those that were given, less the empty ones", () => {
  const s = Lazy.fromChunks(["ab", "", ByteString.from("c")]);
  expect([...s.toChunks()].map(String)).toEqual(["ab", "c"]);
  expect(s.foldlChunks((text, chunk) => `${text}|${chunk}`, "")).toBe("|ab|c");
  expect(s.foldrChunks((chunk, text) => `${text}|${chunk}`, "")).toBe("|c|ab");
  expect([-1, 2, 3, 4, Infinity].map((count) => s.filter(Boolean).compareLength(count))).toEqual([1, 1, 0, -1, -1]);
  expect(inspect(s)).toBe('LazyByteString(3) "ab"...');
  expect(Array.from(Lazy.replicate(70_000, 0).toChunks(), (chunk) => chunk.length)).toEqual([32_768, 32_768, 4464]);
});

test("a frozen value works, a lazy list prints as one, and a needle may be infinite", () => {
  expect(Object.freeze(Lazy.from("abc").filter(Boolean)).length).toBe(3);
  expect(inspect(Lazy.from("abc").split(0))).toBe("[lazy list]");
  expect(Lazy.from("aaa").includes(Lazy.repeat(97))).toBe(false);
});

test("one chunk converts both ways with no copy", () => {
  const memory = new Uint8Array(10_000);
  expect(Lazy.fromStrict(ByteString.unsafeWrap(memory)).toStrict().unsafeView().buffer).toBe(memory.buffer);
});

test("a character is whole across a seam", () => {
  const s = Lazy.fromChunks([Uint8Array.of(0xe4, 0xb8), Uint8Array.of(0xad)]);
  expect([s.toString(), s.decodeUtf8(), s.isValidUtf8(), s.init().isValidUtf8()]).toEqual(["中", "中", true, false]);
});

test("indices go past 2^32", () => {
  const far = Lazy.replicate(2 ** 32 + 5, 0).append("ab");
  expect([far.length, far.index(2 ** 32 + 6), far.findSubstring("ab", 2 ** 32)]).toEqual([
    2 ** 32 + 7,
    98,
    2 ** 32 + 5,
  ]);
});

test("values that were appended to one another stay as they were, in whatever order they are read", () => {
  const random = randomInts(11);
  const known = [[Lazy.empty, ""]];
  const pick = () => known[Math.max(known.length - 1 - random(4), 0)];
  for (let round = 0; round < 400; round++) {
    const [s, text] = pick();
    const more = String(round % 10).repeat([0, 1, 63, 64, 100][random(5)]);
    known.push([s.append(random(2) === 0 ? more : ByteString.from(more)), text + more]);
    const [read, expected] = pick();
    if (random(5) === 0) expect(read.drop(70).toString()).toBe(expected.slice(70));
  }
  for (const [s, text] of known.reverse())
    expect([s.length, s.toString(), s.invariant()]).toEqual([text.length, text, true]);
});
