import { prose } from "../data.js";
import { byteClass, ByteString, Char8 } from "../library.js";

const SIZE = 8_000_000;

/** A row on 8 MB of prose, which `contenders` gets as a byte string and as a Buffer. */
function onProse(name, contenders) {
  return {
    name,
    prepare() {
      const buffer = prose(SIZE);
      return contenders(ByteString.unsafeWrap(buffer), buffer);
    },
  };
}

function substring(s, buffer, text) {
  const needle = Buffer.from(text);
  buffer.set(needle, buffer.length - needle.length);
  return { ours: () => s.findSubstring(needle), rivals: { "`Buffer.indexOf`": () => buffer.indexOf(needle) } };
}

function countLines(buffer) {
  let count = 0;
  for (let at = buffer.indexOf(10); at >= 0; at = buffer.indexOf(10, at + 1)) count++;
  return count;
}

function splitBuffer(buffer, byte) {
  const pieces = [];
  let from = 0;
  for (let at; (at = buffer.indexOf(byte, from)) >= 0; from = at + 1) pieces.push(buffer.subarray(from, at));
  pieces.push(buffer.subarray(from));
  return pieces;
}

const pieces = (ours, buffer, byte) => ({
  ours,
  rivals: { "`indexOf` with `subarray`": () => splitBuffer(buffer, byte) },
  answer: (parts) => parts.map(String),
});

export const title = "Searching and slicing";
export const rows = [
  onProse("`count` of newlines", (s, buffer) => ({
    ours: () => s.count(10),
    rivals: { "`Buffer.indexOf` loop": () => countLines(buffer) },
  })),
  onProse("`elemIndex`, 8 MB", (s, buffer) => {
    buffer[SIZE - 1] = 1;
    return { ours: () => s.elemIndex(1), rivals: { "`Buffer.indexOf`": () => buffer.indexOf(1) } };
  }),
  onProse("`findSubstring`, common first byte", (s, buffer) => substring(s, buffer, "the other side")),
  onProse("`findSubstring`, absent first byte", (s, buffer) => substring(s, buffer, "@the other side")),
  {
    name: "`findSubstring`, repetitive",
    prepare() {
      const buffer = Buffer.alloc(4_000_000, "a");
      return substring(ByteString.unsafeWrap(buffer), buffer, `${"a".repeat(1000)}b${"a".repeat(1000)}`);
    },
  },
  onProse("`findIndex` of a class, 1 MB", (s, buffer) => {
    buffer[999_999] = 60;
    const [isMarkup, part, text] = [byteClass("<>&\"'"), s.take(1e6), buffer.latin1Slice(0, 1e6)];
    const table = Uint8Array.from({ length: 256 }, (_, byte) => isMarkup(byte));
    return {
      ours: () => part.findIndex(isMarkup),
      rivals: {
        "regular expression": () => text.search(/[<>&"']/),
        "table loop"() {
          let at = 0;
          while (at < 1e6 && table[buffer[at]] === 0) at++;
          return at;
        },
      },
    };
  }),
  onProse("`toAsciiLower`, 1 MB", (s, buffer) => {
    for (let at = 0; at < 1e6; at += 7) if (buffer[at] >= 97) buffer[at] -= 32;
    const part = s.take(1e6);
    return {
      ours: () => part.toAsciiLower(),
      rivals: {
        "loop over a `Buffer`"() {
          const lower = Buffer.allocUnsafe(1e6);
          for (let at = 0; at < 1e6; at++) lower[at] = buffer[at] | (((buffer[at] - 65) >>> 0 < 26) << 5);
          return lower;
        },
      },
      answer: String,
    };
  }),
  onProse("`slice`", (s, buffer) => {
    // Each slice is stored, so that the engine cannot leave it unmade.
    const kept = Array(1000);
    return {
      ours() {
        for (let at = 0; at < kept.length; at++) kept[at] = s.slice(at, at + 40);
        return kept;
      },
      rivals: {
        "`Buffer.subarray`"() {
          for (let at = 0; at < kept.length; at++) kept[at] = buffer.subarray(at, at + 40);
          return kept;
        },
      },
      answer: (parts) => parts.map(String),
    };
  }),
  onProse("`split` at spaces, 1 MB", (s, buffer) =>
    pieces(() => s.take(1_000_000).split(32), buffer.subarray(0, 1_000_000), 32),
  ),
  onProse("`lines`", (s, buffer) => pieces(() => Char8.lines(s), buffer, 10)),
];
