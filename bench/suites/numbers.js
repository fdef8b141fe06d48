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
    target: 3,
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

export const title = "Numbers";
export const rows = [
  {
    name: "`readInts`, 9 digits",
    target: 1.5,
    prepare() {
      const buffer = Buffer.from(generate(COUNT, nineDigits).join(" ") + "\n");
      const s = ByteString.unsafeWrap(buffer);
      return { ours: () => Char8.readInts(s), rivals: { "unchecked loop": () => uncheckedInts(buffer, COUNT) } };
    },
  },
  doubles("`readDoubles`, 3 decimals", (random) => (2000 * random() - 1000).toFixed(3)),
  doubles("`readDoubles`, 17 digits", (random) => (random() - 0.5) / random()),
];
