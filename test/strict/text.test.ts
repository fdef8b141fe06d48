// Classes and case, on inputs long enough for SIMD. The model suites have the short ones.
import { expect, test } from "vitest";
import { byteClass, ByteString, Char8, LazyByteString, ShortByteString } from "../../src/index.js";
import { chunksOf, embedded, randomInts } from "../support/helpers.js";

const ALL = Array.from({ length: 256 }, (_, byte) => byte);

test.each([
  ["a-c0_", "0_abc"],
  ["-a", "-a"],
  ["a-", "-a"],
  ["a\\-c", "-ac"],
  ["\\\\-^", "\\]^"],
  ["\n\xfe-\xff", "\n\xfe\xff"],
  ["", ""],
  [new Set([66, 65]), "AB"],
])("byteClass(%j) has %j", (members, expected) => {
  const isMember = byteClass(members);
  expect(String.fromCharCode(...ALL.filter(isMember))).toBe(expected);
  expect(ALL.every((byte) => isMember(String.fromCharCode(byte)) !== isMember.not()(byte))).toBe(true);
  expect([isMember(0x161), isMember.not()("€"), isMember.not().not()]).toEqual([false, true, isMember]);
});

test.each([
  ["z-a", RangeError],
  ["\\d", RangeError],
  ["a\\", RangeError],
  ["€", RangeError],
  [[256], RangeError],
  [5, TypeError],
])("byteClass(%j) is refused", (members, Kind) => {
  expect(() => byteClass(members)).toThrow(Kind);
});

test("a class finds what its predicate does, forwards and backwards, at any distance", () => {
  const random = randomInts(15);
  for (let round = 0; round < 300; round++) {
    const members = Array.from({ length: [1, 2, 3, 100][round % 4] }, () => random(256));
    const others = ALL.filter((byte) => !members.includes(byte));
    const bytes = Uint8Array.from(
      { length: random(round % 30 === 0 ? 90_000 : 900) },
      () => others[random(others.length)],
    );
    for (let left = random(3); left > 0; left--) bytes[random(bytes.length + 1)] = members[random(members.length)];
    const [s, isMember] = [embedded(bytes), byteClass(members)];
    const indices = [...bytes.keys()].filter((at) => members.includes(bytes[at]));
    expect([s.findIndex(isMember), s.findIndexEnd(isMember), s.findIndices(isMember)]).toEqual([
      indices[0],
      indices.at(-1),
      indices,
    ]);
    expect(s.takeWhile(isMember.not()).length).toBe(indices[0] ?? bytes.length);
  }
});

test("Char8 runs a class as it runs a predicate on characters", () => {
  const isWord = byteClass("a-z\xe9");
  expect(Array.from(Char8.tokens(Char8.pack(" caf\xe9, 1 au"), isWord), Char8.unpack)).toEqual(["caf\xe9", "au"]);
  expect(
    Array.from(
      Char8.tokens("a1b", (char) => char > "9"),
      String,
    ),
  ).toEqual(["a", "b"]);
});

test.each([1, 7, 200, 50_000])("the tokens of a long text, in runs of up to %d, are those of a pattern", (longest) => {
  const random = randomInts(longest);
  let text = "";
  while (text.length < 200_000) text += "a\xe9 \0"[random(4)].repeat(1 + random(longest));
  const bytes = Buffer.from(text, "latin1");
  const letters = byteClass("a\xe9");
  for (const s of [embedded(bytes), ShortByteString.from(bytes)]) {
    // Another search between two tokens takes the kernels' window.
    const found = Array.from(s.tokens(letters), (token) => (s.take(300).count(32), token.toKey()));
    expect(found).toEqual(text.match(/[a\xe9]+/g));
  }
});

test.each([1, 7, 200, 50_000])("a class cuts a long lazy text, in runs of up to %d, as a pattern does", (longest) => {
  const random = randomInts(longest);
  let text = "";
  while (text.length < 80_000) text += "ab ,"[random(4)].repeat(1 + random(longest));
  const letters = byteClass("ab");
  const joined = (pieces) => Array.from(pieces, String).join("|");
  for (const size of [777, 100_000]) {
    const chunks = chunksOf(Buffer.from(text), size);
    for (const s of [LazyByteString.fromChunks(chunks), LazyByteString.fromChunks(chunks.values())]) {
      const tokens = s.tokens(letters);
      // A second walk starts with a larger batch than the first.
      expect([joined(tokens), joined(tokens)]).toEqual(Array(2).fill(joined(text.match(/[ab]+/g) ?? [])));
      expect(joined(s.splitWith(letters.not()))).toBe(joined(text.split(/[ ,]/)));
    }
  }
});

test.each([256, 1000, 70_001])("the case of %d bytes changes in ASCII letters only", (length) => {
  const bytes = Uint8Array.from({ length }, (_, at) => at);
  const lower = bytes.map((byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));
  const upper = bytes.map((byte) => (byte >= 97 && byte <= 122 ? byte - 32 : byte));
  for (const s of [embedded(bytes), LazyByteString.fromChunks(chunksOf(bytes, 777))]) {
    expect([s.toAsciiLower().equals(lower), s.toAsciiUpper().equals(upper), s.equalsIgnoreCase(upper)]).toEqual([
      true,
      true,
      true,
    ]);
    // These differ from their neighbours by the bit of case, and are no letters.
    for (const at of [64, 224, length - (length % 256) - 165])
      expect(s.equalsIgnoreCase(upper.with(at, upper[at] ^ 32))).toBe(false);
  }
  expect(ByteString.from("CAFÉ é").toAsciiLower().toString()).toBe("cafÉ é");
});
