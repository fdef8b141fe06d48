import { generate, nineDigits } from "../data.js";
import { ByteString, Char8 } from "../library.js";

const COUNT = 1_000_000;

/** Checks nothing, and is told how many numbers there are. */
function uncheckedInts(buffer, count) {
  const values = new Float64Array(count);
  for (let at = 0, index = 0, value = 0; at < buffer.length; at++) {
    const byte = buffer[at];
    if (byte >= 48) value = value * 10 + (byte - 48);
    else {
      values[index++] = value;
      value = 0;
    }
  }
  return values;
}

function doubles(name, make) {
  return {
    name,
    prepare() {
      const buffer = Buffer.from(generate(COUNT, make).join(" "));
      const s = ByteString.unsafeWrap(buffer);
      return {
        ours: () => Char8.readDoubles(s),
        rivals: { "`split` with `Number`": () => buffer.latin1Slice().split(" ").map(Number) },
        answer: (values) => Float64Array.from(values),
      };
    },
  };
}

function uncheckedSigned(buffer, count) {
  const values = new Float64Array(count);
  for (let at = 0, index = 0, value = 0, sign = 1; at < buffer.length; at++) {
    const byte = buffer[at];
    if (byte >= 48) value = value * 10 + (byte - 48);
    else if (byte === 45) sign = -1;
    else {
      values[index++] = sign * value;
      value = 0;
      sign = 1;
    }
  }
  return values;
}

/** A row on `count` integers, against a loop that checks nothing. */
function ints(name, count, make, read, loop) {
  return {
    name,
    prepare() {
      const buffer = Buffer.from(generate(count, make).join(" ") + "\n");
      const s = ByteString.unsafeWrap(buffer);
      return { ours: () => read(s, count), rivals: { "unchecked loop": () => loop(buffer, count) } };
    },
  };
}

const mixed = (random) => Math.ceil(10 ** (12 * random())) * (random() < 0.5 ? -1 : 1);
const readAll = (s) => Char8.readInts(s);

function readOneByOne(s, count) {
  const values = new Float64Array(count);
  for (let index = 0, read; (read = Char8.readInt(s)); s = read[1].drop(1)) values[index++] = read[0];
  return values;
}

function scan(s, count) {
  const values = new Float64Array(count);
  const input = Char8.scanner(s);
  for (let index = 0, value; (value = input.nextInt()) !== undefined;) values[index++] = value;
  return values;
}

export const title = "Numbers";
export const rows = [
  ints("`readInts`, 9 digits", COUNT, nineDigits, readAll, uncheckedInts),
  ints("`readInts`, mixed width and sign", COUNT, mixed, readAll, uncheckedSigned),
  ints("`readInts`, a line of 6", 6, nineDigits, readAll, uncheckedInts),
  ints("`readInts`, a line of 50", 50, nineDigits, readAll, uncheckedInts),
  ints("a loop of `readInt` on the rest", COUNT, nineDigits, readOneByOne, uncheckedInts),
  ints("a loop of `scanner`'s `nextInt`", COUNT, nineDigits, scan, uncheckedInts),
  doubles("`readDoubles`, 3 decimals", (random) => (2000 * random() - 1000).toFixed(3)),
  doubles("`readDoubles`, 17 digits", (random) => (random() - 0.5) / random()),
  {
    name: "`rows`, a CSV of 6 doubles a line",
    prepare() {
      const line = (random) => Array.from({ length: 6 }, () => (1000 * random()).toFixed(4)).join(",");
      const buffer = Buffer.from(generate(100_000, line).join("\n"));
      const s = ByteString.unsafeWrap(buffer);
      return {
        ours: () => [...Char8.rows(s, { delimiter: "," })],
        rivals: {
          "`split` with `Number`": () =>
            buffer
              .latin1Slice()
              .split("\n")
              .map((text) => text.split(",").map(Number)),
        },
        answer: (table) => table.map(String),
      };
    },
  },
];
