import { expect, test } from "vitest";
import { Builder } from "../../src/builder.js";
import { ByteString } from "../../src/index.js";
import { Reader } from "../../src/stream.js";
import { collect, everyCut } from "../support/helpers.js";

const zeros = (count) => (builder) => builder.bytes(ByteString.replicate(count, 0));

// These bytes are a promise: stored data has them. Rows may be added, and never changed.
test.each([
  ["word8", 255, "ff"],
  ["int8", 127, "7f"],
  ["varWord", 0, "00"],
  ["varWord", 258, "8202"],
  ...["word", "int"].flatMap((kind) => [
    [`${kind}16BE`, 258, "0102"],
    [`${kind}16LE`, 258, "0201"],
    [`${kind}24BE`, 258, "000102"],
    [`${kind}24LE`, 258, "020100"],
    [`${kind}32BE`, 258, "00000102"],
    [`${kind}32LE`, 258, "02010000"],
    [`${kind}48BE`, 258, "000000000102"],
    [`${kind}48LE`, 258, "020100000000"],
    [`${kind}64BE`, 258, "0000000000000102"],
    [`${kind}64LE`, 258, "0201000000000000"],
  ]),
])("sized writes %s before %i bytes as %s, and frames reads it", async (prefix, length, hex) => {
  const bytes = new Builder().sized(prefix, zeros(length)).toStrict();
  expect(bytes.toHex()).toBe(hex + "00".repeat(length));
  for (const chunks of everyCut(bytes).slice(0, 10)) {
    expect((await collect(new Reader(chunks).frames(prefix))).map((frame) => frame.length)).toEqual([length]);
  }
});

test("frames refuses a negative length", async () => {
  const frames = new Reader(ByteString.fromHex("000000fffffe")).frames("int24BE");
  await expect(collect(frames)).rejects.toThrow("frames: a negative length (-2) at offset 3");
});

test("sized nests, takes a body of many chunks, and changes no value that was given out", () => {
  const builder = new Builder().word8(9);
  let seen;
  builder.sized("word24BE", () => {
    seen = builder.word8(7).toStrict();
    builder.sized("word16BE", zeros(0x4000)).word8(8);
  });
  expect([seen.toHex(), builder.word8(6).toStrict().toHex()]).toEqual([
    "07",
    `09004004074000${"00".repeat(0x4000)}0806`,
  ]);
});

test("a sized that fails leaves the builder as it was", () => {
  const builder = new Builder().word8(1);
  expect(() => builder.sized("word8", zeros(256))).toThrow(/^sized: .*255 bytes after a word8/);
  expect(() => builder.sized("int8", zeros(128))).toThrow(RangeError);
  expect(() => builder.sized("word8", (body) => body.word8(5).word8(-1))).toThrow(RangeError);
  expect(() => builder.sized("floatBE", zeros(1))).toThrow(/^sized: .*a prefix/);
  expect(builder.word8(2).toStrict().toHex()).toBe("0102");
});

test("bytes takes what a builder holds now, even its own", () => {
  const part = new Builder().word8(1);
  const whole = new Builder().bytes(part);
  part.word8(2);
  expect(whole.bytes(part).bytes(whole).toStrict().toHex()).toBe("010102010102");
});

test.each([
  ["word24", 0, 2 ** 24 - 1],
  ["int24", -(2 ** 23), 2 ** 23 - 1],
  ["word48", 0, 2 ** 48 - 1],
  ["int48", -(2 ** 47), 2 ** 47 - 1],
])("%s holds %i to %i, as Buffer writes them, and no more", (kind, min, max) => {
  for (const order of ["BE", "LE"]) {
    const write = (value) => new Builder()[kind + order](value).toStrict().toHex();
    for (const value of [min, max]) {
      const expected = Buffer.alloc(kind.slice(-2) / 8);
      expected[`write${min < 0 ? "" : "U"}Int${order}`](value, 0, expected.length);
      expect(write(value)).toBe(expected.toString("hex"));
    }
    for (const value of [min - 1, max + 1, 0.5]) expect(() => write(value)).toThrow(RangeError);
  }
});

test.each([async (builder) => builder.word8(await 1), () => new Builder().word8(1)])(
  "a function whose bytes would be left out is refused",
  (write) => {
    expect(() => new Builder().sized("word8", write)).toThrow(/sized: expected a function that writes at once/);
  },
);
