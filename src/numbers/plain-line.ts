import { DOT, isSpaceByte, NumberWindow, parseNumber, type NumberSyntax } from "../kernels/index.js";
import type { Span } from "../strict/index.js";
import { copyNumbers, type Numbers } from "./batches.js";

/** Well under the longest token that the lexer allows. */
const MAX_LENGTH = 1024;

/** Six numbers in 60 bytes already take half the time with SIMD. */
const SIMD_THRESHOLD = 32;

const INTS: NumberSyntax = { integers: true, decimalMark: DOT, delimiter: -1, byLine: false };
const DOUBLES: NumberSyntax = { integers: false, decimalMark: DOT, delimiter: -1, byLine: false };

const scalarValues = /* @__PURE__ */ new Float64Array(MAX_LENGTH / 2 + 1);

/**
 * The numbers of a short text that has only plain ones and white space; or `undefined`, for the parser to judge it.
 * With no format, lexer or parser to set up, a line of six numbers takes a quarter of the time.
 */
export function readPlainLine({ bytes, start, end }: Span, integers: boolean): Numbers | undefined {
  if (end - start > MAX_LENGTH) return undefined;
  let at = start;
  while (at < end && isSpaceByte(bytes[at])) at++;
  const syntax = integers ? INTS : DOUBLES;
  const window = NumberWindow.open(bytes, at, end, syntax, SIMD_THRESHOLD);
  const values = window?.values ?? scalarValues;
  let count = window?.readRun(at, 0) ?? 0;
  if (window !== undefined && count > 0) at = window.runEnd;
  for (; at < end; at++) {
    if (isSpaceByte(bytes[at])) continue;
    at = parseNumber(bytes, at, end, syntax, values, count++);
    if (at < end && !isSpaceByte(bytes[at])) return undefined;
  }
  return copyNumbers(values, 0, count);
}
