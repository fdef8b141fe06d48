import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { ByteString, Char8, DecodeError, EncodingError, Finder, LimitError } from "../../src/index.js";
import { embedded, randomInts, thrown } from "../support/helpers.js";

describe("memory", () => {
  test("a negative count shows nothing from outside the slice", () => {
    expect(embedded([1, 2]).drop(-1).unpack()).toEqual([1, 2]);
    expect(embedded([1, 2]).dropEnd(-1).unpack()).toEqual([1, 2]);
  });

  test("toUint8Array has a buffer of its own size", () => {
    const s = ByteString.from("abc");
    expect(s.toUint8Array().buffer.byteLength).toBe(3);
    s.toUint8Array().fill(0);
    expect(s.toString()).toBe("abc");
  });

  test("changing a source changes nothing", () => {
    const source = Buffer.from("abc");
    const made = [
      ByteString.from(source),
      ByteString.pack(source),
      ByteString.concat([source]),
      ByteString.empty.append(source),
      ByteString.from("x").replaceAll("x", source),
      new Finder(source).needle,
    ];
    source.fill(0);
    expect(made.map(String)).toEqual(made.map(() => "abc"));
  });

  test("concat reads each part before an iterator refills it", () => {
    function* refilled() {
      const buffer = new Uint8Array(1);
      for (const byte of [1, 2, 3]) yield buffer.fill(byte);
    }
    expect(ByteString.concat(refilled()).unpack()).toEqual([1, 2, 3]);
  });

  test("pieces share the buffer, and copy lets it go", () => {
    const memory = new Uint8Array(100_000);
    const piece = ByteString.unsafeWrap(memory).split(1)[0].slice(5, 10);
    expect(piece.unsafeView().buffer).toBe(memory.buffer);
    expect(piece.copy().unsafeView().buffer).not.toBe(memory.buffer);
  });

  test("a sparse filter does not keep memory of the input's size", () => {
    const kept = ByteString.replicate(1_000_000, 0).snoc(1).filter(Boolean);
    expect(kept.unsafeView().buffer.byteLength).toBeLessThan(100_000);
  });

  test("values still work after a pooled buffer is transferred away", () => {
    for (const { buffer } of [ByteString.from("abc").unsafeView(), ByteString.empty.unsafeView()]) {
      structuredClone(buffer, { transfer: [buffer] });
    }
    expect(ByteString.empty.unsafeView()).toHaveLength(0);
    expect(ByteString.from("").toString() + ByteString.from("def").toString()).toBe("def");
  });

  test("shared memory and another realm's arrays are read", () => {
    const shared = new Uint8Array(new SharedArrayBuffer(300)).fill(97);
    expect(ByteString.unsafeWrap(shared).decodeUtf8()).toBe("a".repeat(300));
    const foreign = runInNewContext("Uint8Array.of(104, 105)");
    expect([ByteString.from(foreign), ByteString.unsafeWrap(foreign)].map(String)).toEqual(["hi", "hi"]);
  });

  test("a million parts concatenate", () => {
    expect(ByteString.concat(Array(1_000_000).fill("ab")).count(98)).toBe(1_000_000);
  });

  test("what cannot fit is refused", () => {
    expect(() => ByteString.replicate(Infinity, 1)).toThrow(/cannot allocate Infinity bytes/);
    const huge = ByteString.replicate(2 ** 29, 0);
    for (const name of ["unpack", "toString", "toHex", "toBase64", "inits"])
      expect(() => huge[name]()).toThrow(LimitError);
  });
});

describe("text", () => {
  test("a byte-order mark survives toString", () => {
    expect(ByteString.fromHex("efbbbf61").toString()).toBe("\ufeffa");
  });

  test("words leaves UTF-8 whole", () => {
    expect(Char8.words(ByteString.from("voilà tout")).map(String)).toEqual(["voilà", "tout"]);
  });

  test("a lone surrogate is refused, not replaced", () => {
    expect(thrown(() => ByteString.from("😀a\ud800"))).toMatchObject({ name: "EncodingError", offset: 3 });
  });

  test("console.log shows a short, escaped excerpt", () => {
    expect(inspect(ByteString.from('a"\n\x1bé'))).toBe(String.raw`ByteString(6) "a\"\n\x1b\xc3\xa9"`);
    expect(inspect(ByteString.replicate(1000, 97))).toBe(`ByteString(1000) "${"a".repeat(64)}"...`);
  });

  test.each([
    ["fromHex", "abz", 2],
    ["fromHex", "abc", 2],
    ["fromHex", "0x12", 1],
    ["fromHex", "š1", 0],
    ["fromBase64", "YQ", 2],
    ["fromBase64", "YQ=", 2],
    ["fromBase64", "YR==", 1],
    ["fromBase64", "YWJjZ", 4],
    ["fromBase64", "YQ==YQ==", 2],
    ["fromBase64", "YW\nJj", 2],
    ["fromBase64", "YW-j", 2],
    ["fromBase64", "YWJj====", 4],
    ["fromBase64", "YWJš", 3],
  ])("%s refuses %j at offset %i, alone and after good text", (name, text, offset) => {
    for (const before of ["", "abcd".repeat(30)]) {
      const error = thrown(() => ByteString[name](before + text));
      expect(error).toBeInstanceOf(EncodingError);
      expect(error.offset).toBe(before.length + offset);
    }
  });

  test("hex and base64 accept a mutated text only if it is what they would write", () => {
    const random = randomInts(1);
    for (let round = 0; round < 30 * Number(process.env.RUNS ?? 100); round++) {
      const [name, encoding] = round % 2 === 0 ? ["fromHex", "hex"] : ["fromBase64", "base64"];
      const chars = [...Buffer.from(Array.from({ length: random(60) }, () => random(256))).toString(encoding)];
      chars.splice(random(chars.length + 1), random(2), ...["", "=", "a", "0", "_", " ", "š", "é"][random(8)]);
      const text = chars.join("");
      const lenient = Buffer.from(text, encoding);
      if (lenient.toString(encoding) === text) expect(ByteString[name](text).equals(lenient)).toBe(true);
      else expect(() => ByteString[name](text)).toThrow(EncodingError);
    }
  });

  test("base64url takes padding or none", () => {
    expect(["-_8", "-_8="].map((text) => ByteString.fromBase64(text, { url: true }).toHex())).toEqual(["fbff", "fbff"]);
    expect(() => ByteString.fromBase64("-_8=")).toThrow(/option url/);
  });
});

test("C strings", () => {
  const memory = Uint8Array.of(97, 0, 98, 99, 0, 100);
  expect(ByteString.packCString(memory, 2).toString()).toBe("bc");
  expect(() => ByteString.packCString(memory, 5)).toThrow(DecodeError);
  expect(() => ByteString.packCString(memory, 7)).toThrow(RangeError);
  expect(ByteString.from("bc").toCString()).toEqual(Uint8Array.of(98, 99, 0));
  expect(thrown(() => ByteString.from("b\0c").toCString())).toMatchObject({ name: "EncodingError", offset: 1 });
});

test("the unsafe operations agree with the checked ones", () => {
  const s = ByteString.unsafeCreate(5, (bytes) => bytes.set([1, 2, 3, 4])).tail();
  expect([s.unsafeHead(), s.unsafeIndex(1), s.unsafeLast()]).toEqual([2, 3, 0]);
  expect([Char8.unsafeHead(s), Char8.unsafeIndex(s, 1), Char8.unsafeLast(s)]).toEqual(["\x02", "\x03", "\0"]);
  const pieces = [s.unsafeTail(), s.unsafeInit(), s.unsafeTake(1), s.unsafeDrop(3)];
  expect(pieces.map((piece) => piece.toHex())).toEqual(["030400", "020304", "02", "00"]);
});

test("a stack trace names the class", () => {
  expect(thrown(() => ByteString.empty.head()).stack).toMatch(/at ByteString\.head/);
});

test("the constructor points to from", () => {
  expect(() => new ByteString(Buffer.from("abc"))).toThrow("use ByteString.from");
});
