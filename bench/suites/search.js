import { prose } from "../data.js";
import { ByteString, Char8 } from "../library.js";

const SIZE = 8_000_000;

/** A row on 8 MB of prose, which `contenders` gets as a byte string and as a Buffer. */
function onProse(name, target, contenders) {
  return {
    name,
    target,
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
  onProse("`count` of newlines", 3, (s, buffer) => ({
    ours: () => s.count(10),
    rivals: { "`Buffer.indexOf` loop": () => countLines(buffer) },
  })),
  onProse("`elemIndex`, 8 MB", 0.9, (s, buffer) => {
    buffer[SIZE - 1] = 1;
    return { ours: () => s.elemIndex(1), rivals: { "`Buffer.indexOf`": () => buffer.indexOf(1) } };
  }),
  onProse("`findSubstring`, common first byte", 1.5, (s, buffer) => substring(s, buffer, "the other side")),
  onProse("`findSubstring`, absent first byte", 0.8, (s, buffer) => substring(s, buffer, "@the other side")),
  {
    name: "`findSubstring`, repetitive",
    target: 20,
    prepare() {
      const buffer = Buffer.alloc(4_000_000, "a");
      return substring(ByteString.unsafeWrap(buffer), buffer, `${"a".repeat(1000)}b${"a".repeat(1000)}`);
    },
  },
  onProse("`slice`", 3, (s, buffer) => {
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
  onProse("`split` at spaces, 1 MB", 2, (s, buffer) =>
    pieces(() => s.take(1_000_000).split(32), buffer.subarray(0, 1_000_000), 32),
  ),
  onProse("`lines`", 2, (s, buffer) => pieces(() => Char8.lines(s), buffer, 10)),
];
