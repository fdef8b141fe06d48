// The scalar parser covers for a run that stops too soon, so only these tests would see one.
import { expect, test } from "vitest";
import { NumberWindow } from "../../src/kernels/index.js";
import { loadSimd } from "../../src/kernels/simd/module.js";
import { randomInts } from "../support/helpers.js";

const random = randomInts(9);
const unsigned = () => String(random(10 ** (1 + random(9))));

test.runIf(loadSimd()).each([
  ["unsigned integers", true, -1, unsigned],
  ["signed integers", true, -1, () => `-1${unsigned()}`],
  ["fields of integers", true, 44, unsigned],
  ["short doubles", false, -1, () => `${unsigned()}.5`],
  ["fields of long doubles", false, 44, () => (1 / (3 + random(1000))).toExponential()],
])("one run takes a whole window of %s", (_name, integers, delimiter, token) => {
  const tokens = Array.from({ length: 2000 }, token);
  const gaps = delimiter < 0 ? [" ", "\t ", "\r\n"] : [",", ", ", "\r\n"];
  const bytes = Buffer.from(`\n${tokens.map((text) => text + gaps[random(3)]).join("")}`);
  const window = NumberWindow.open(bytes, 0, bytes.length, { integers, decimalMark: 46, delimiter, byLine: false });
  expect([...window.values.subarray(0, window.readRun(1, 0))]).toEqual(tokens.map(Number));
});
