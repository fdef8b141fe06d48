// Long, mutated texts. Chunks of under 96 bytes take the scalar path, so each text is read both ways and compared.
import { deepStrictEqual } from "node:assert";
import { expect, test } from "vitest";
import { Char8, ParseError } from "../../src/index.js";
import { chunksOf, embedded, randomInts, thrown } from "../support/helpers.js";

const ROUNDS = 3 * Number(process.env.RUNS ?? 100);
const DELIMITERS = [",", ",", "\t", " ", "|", ":", "=", "@", "\0", "::", " | ", "→"];
const MISSING = [["NA", "—"], ["-999", "7"], ["#N/A", "####", "1.#INF"], [""]];

function readUntilFault(batches, flatten) {
  const values = [];
  try {
    for (const batch of batches) values.push(flatten ? [...batch] : [[...batch]]);
    return { values: values.flat() };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { values: values.flat(), ...error, message: error.message };
  }
}

const digits = (random, count) => Array.from({ length: count }, () => random(10)).join("");
const sign = (random) => ["", "", "-", "+"][random(4)];
const unsigned = (random) => digits(random, 1 + random(random(100) === 0 ? 17 : 12));
const integer = (random) => sign(random) + digits(random, 1 + random(random(200) === 0 ? 18 : 15));
const short = (random) => `${sign(random)}${digits(random, random(9))}.${digits(random, 1 + random(9))}`;
const decimal = (random) =>
  sign(random) +
  digits(random, 1 + random(random(3) === 0 ? 20 : 3)) +
  (random(4) === 0 ? "" : `.${"0".repeat(random(2) * random(8))}${digits(random, random(22))}`) +
  (random(3) === 0 ? "eE"[random(2)] + sign(random) + random(random(2) === 0 ? 30 : 340) : "");

test.each([
  ["intBatches", "unsigned", unsigned],
  ["intBatches", "signed", integer],
  ["doubleBatches", "short", short],
  ["doubleBatches", "any", decimal],
  ["rows", "any", decimal],
])("%s gives the same numbers, faults and places on every path, for %s tokens", (name, _kind, token) => {
  const random = randomInts(name.length);
  const seen = { good: 0, bad: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const delimiter = random(2) === 0 ? undefined : DELIMITERS[random(DELIMITERS.length)];
    const missing = random(2) === 0 ? undefined : MISSING[random(MISSING.length)];
    const options = {
      delimiter,
      missing,
      comment: random(2) === 0 ? "#" : undefined,
      empty: random(2) === 0 ? -7 : undefined,
    };
    const cell = () => (missing !== undefined && random(8) === 0 ? missing[random(missing.length)] : token(random));
    const gaps = [delimiter ?? " ", delimiter ?? " ", ` ${delimiter ?? "\t"} `, "\n", "\r\n", "\r", " \n\n"];
    // SIMD looks 57 bytes ahead for a token.
    if (random(4) === 0) gaps.push(" ".repeat(random(70)) + gaps[0] + " ".repeat(random(70)));
    const count = round % 40 === 0 ? 16_000 : random(60);
    const bytes = Buffer.from(Array.from({ length: count }, () => cell() + gaps[random(gaps.length)]).join(""));
    const mutations = Buffer.from('+-.eE,\t\n\v\t\r "#/:|09\0\x08\x0e\x1f!\x80\xff', "latin1");
    for (let left = random(3); left > 0; left--) bytes[random(bytes.length + 1)] = mutations[random(mutations.length)];

    const read = (source) => readUntilFault(Char8[name](source, options), name !== "rows");
    const whole = read(embedded(bytes));
    deepStrictEqual(whole, read(chunksOf(bytes, 1 + random(90))));
    deepStrictEqual(whole, read(chunksOf(bytes, 96 + random(200))));
    if (name !== "rows" && whole.message === undefined) {
      deepStrictEqual([...Char8[name === "intBatches" ? "readInts" : "readDoubles"](bytes, options)], whole.values);
    }
    seen[whole.message === undefined ? "good" : "bad"]++;

    if (delimiter === undefined && (options.comment ?? options.empty ?? missing) === undefined && name !== "rows") {
      const tokens = [...bytes.toString("latin1").matchAll(/[^\t-\r ]+/g)];
      const isGood = ([text]) =>
        name === "intBatches"
          ? /^[+-]?\d+$/.test(text) && Number.isSafeInteger(+text)
          : /^[-+\d.eE]+$/.test(text) && !isNaN(+text);
      const bad = tokens.find((match) => !isGood(match));
      const good = bad === undefined ? tokens : tokens.slice(0, tokens.indexOf(bad));
      deepStrictEqual(
        whole.values,
        good.map(([text]) => (name === "intBatches" ? +text + 0 : +text)),
      );
      deepStrictEqual(whole.offset, bad?.index);
      deepStrictEqual(whole.line, bad && bad.input.slice(0, bad.index).split(/\r\n?|\n/).length);
    }
  }
  expect(Math.min(seen.good, seen.bad)).toBeGreaterThan(ROUNDS / 10);
});

test.each([",,", ", ,", ",\n", "\n,", " ", `,${" ".repeat(130)},`])(
  "the gap %j is refused at every alignment",
  (gap) => {
    for (let width = 0; width < 130; width++) {
      const text = `${" ".repeat(width % 2)}${"1,".repeat(width >> 1)}1${gap}${"2,".repeat(60)}2`;
      for (const read of [Char8.readInts, Char8.readDoubles]) {
        expect(() => read(text, { delimiter: "," })).toThrow(/field is empty|expected the delimiter/);
      }
    }
  },
);

test.each(["\t\t", "\t \t", "\t\n", "\n\t", `\t${" ".repeat(130)}\t`])(
  "with empty and no delimiter, the gap %j is refused where a tab delimiter finds an empty field",
  (gap) => {
    for (let width = 0; width < 130; width++) {
      const text = `${" ".repeat(width % 2)}${"1\t".repeat(width >> 1)}1${gap}${"2\t".repeat(60)}2`;
      const { offset } = thrown(() => Char8.readInts(text, { delimiter: "\t" }));
      for (const read of [Char8.readInts, Char8.readDoubles]) {
        expect(thrown(() => read(text, { empty: 0 }))).toMatchObject({ name: "ParseError", offset });
      }
    }
  },
);

test("short texts of awkward pieces give the same numbers, faults and advice however they are cut", () => {
  const random = randomInts(11);
  const pieces = ["1", "25", ",", ";", ":", "::", " ", " ", "\t", "\n", "\r", '"', "#", "####", "#N/A", "NA", "é", "."];
  const oneOf = (...choices) => choices[random(choices.length)];
  for (let round = 0; round < 20 * ROUNDS; round++) {
    const bytes = Buffer.from(Array.from({ length: random(10) }, () => oneOf(...pieces)).join("") + "\n".padEnd(100));
    const options = {
      delimiter: oneOf(undefined, ",", " ", "::", ", ", "é"),
      decimal: oneOf(".", ","),
      comment: oneOf(undefined, "#"),
      missing: oneOf(undefined, ["NA", "####"], ["25", "#N/A"]),
      empty: oneOf(undefined, 0),
      skipLines: oneOf(0, 0, 1),
    };
    const read = (source) => readUntilFault(Char8.rows(source, options));
    deepStrictEqual(read(chunksOf(bytes, 1 + random(4))), read(bytes));
  }
});

test("doubles equal Number(), also beside the middle between two doubles", () => {
  const random = randomInts(5);
  const texts = [
    "9007199254740993",
    "9007199254740992.5",
    "1e23",
    "8.5e22",
    "4.9e-324",
    "2.4e-324",
    "2.2250738585072011e-308",
  ];
  texts.push(
    "1.7976931348623158e308",
    "1.7976931348623159e308",
    "0e999999999999999999999",
    "1e-99999999999",
    "0.0e-290",
    "0e100",
  );
  texts.push("18446744073709551616", "9999999999999999999", `0.${"0".repeat(400)}1e401`, `1${"0".repeat(400)}e-400`);
  for (let round = 0; round < 50 * ROUNDS; round++) {
    // An odd number of 54 bits is the middle of two doubles, at any scale.
    const middle = (1n << 53n) | (BigInt(random(2 ** 26)) << 27n) | BigInt(random(2 ** 27)) | 1n;
    const shift = round % 2 === 0 ? random(14) - 4 : random(1900) - 1000;
    const exact = String(shift >= 0 ? middle << BigInt(shift) : middle * 5n ** BigInt(-shift));
    const kept = Math.min(exact.length, 16 + random(5));
    const near = String(BigInt(exact.slice(0, kept)) + BigInt(random(2)));
    texts.push(`${near.slice(0, 4)}.${near.slice(4)}e${Math.min(shift, 0) + exact.length - kept + near.length - 4}`);
    texts.push(String(Number(texts.at(-1))));
  }
  deepStrictEqual([...Char8.readDoubles(texts.join(" "))], texts.map(Number));
  deepStrictEqual(
    texts.map((text) => Char8.readDouble(Char8.pack(text))[0]),
    texts.map(Number),
  );
});

test.each([
  ["readInts", integer],
  ["readDoubles", decimal],
])("%s reads a line with no options as it does in chunks", (name, token) => {
  const random = randomInts(name.length);
  const oddities = ["", "-", ".", "e", "1,5", "1.5", "x", "\0", "\x1a", "\ufeff", "9007199254740993", "NaN"];
  const gap = () => [" ", " ", " ", "\t", "\r\n", "\f", " ".repeat(70)][random(7)];
  function* whole(source) {
    yield Char8[name](source);
  }
  const read = (source) => readUntilFault(whole(source), true);
  for (let round = 0; round < 3 * ROUNDS; round++) {
    const parts = Array.from({ length: random(random(4) === 0 ? 120 : 9) }, () => [gap(), token(random)]).flat();
    parts.splice(random(parts.length + 1), random(2), random(2) === 0 ? gap() : oddities[random(oddities.length)]);
    const bytes = Buffer.from(parts.slice(random(2)).join(""));
    deepStrictEqual(read(embedded(bytes)), read(chunksOf(bytes, 50)));
  }
});
