// The loops behind the static constructors.
import {
  checkByte,
  checkFunction,
  checkIterable,
  checkPair,
  clampCount,
  isUint8Array,
  wrapUnit,
  type ByteLike,
  type Unfold,
} from "../core/index.js";
import { copyBytes } from "../kernels/index.js";
import { Accumulator } from "./accumulator.js";
import { borrow, own } from "./operand.js";
import { allocate, copySpan, spanLength, wholeSpan, type Span } from "./span.js";

export function replicate(operation: string, count: number, byte: number): Span {
  checkByte(operation, byte);
  const out = allocate(clampCount(operation, count));
  if (count === 1) out.bytes[out.start] = byte;
  else if (byte !== 0) out.bytes.fill(byte, out.start, out.end);
  return out;
}

export function pack(bytes: Iterable<number>): Span {
  if (isUint8Array(bytes)) return copySpan(wholeSpan(bytes));
  const out = new Accumulator();
  for (const byte of checkIterable("pack", bytes)) out.push(checkByte("pack", byte));
  return out.take();
}

/** Pushes at most `count` elements. Gives the seed that would go on, in a box; or `undefined` if `f` stopped. */
export function unfoldInto<Seed>(
  operation: string,
  out: { push(unit: number): unknown },
  maxUnit: number,
  count: number,
  f: Unfold<Seed>,
  seed: Seed,
): readonly [Seed] | undefined {
  checkFunction(operation, f);
  for (let left = clampCount(operation, count); left > 0; left--) {
    const next = f(seed);
    if (next === undefined) return undefined;
    out.push(wrapUnit(operation, checkPair(operation, next)[0], maxUnit));
    seed = next[1];
  }
  return [seed];
}

export function unfold<Seed>(
  operation: string,
  count: number,
  f: Unfold<Seed>,
  seed: Seed,
): readonly [Span, readonly [Seed] | undefined] {
  const out = new Accumulator();
  const next = unfoldInto(operation, out, 0xff, count, f, seed);
  return [out.take(), next];
}

/** Joins spans in one allocation. */
export function join(spans: readonly Span[], separator?: Span): Span {
  let length = separator === undefined ? 0 : spanLength(separator) * Math.max(spans.length - 1, 0);
  for (const span of spans) length += span.end - span.start;
  const out = allocate(length);
  for (let index = 0, at = out.start; index < spans.length; index++) {
    const { bytes, start, end } = spans[index];
    if (index > 0 && separator !== undefined) {
      at = copyBytes(separator.bytes, separator.start, separator.end, out.bytes, at);
    }
    at = copyBytes(bytes, start, end, out.bytes, at);
  }
  return out;
}

export function spansOf(operation: string, parts: Iterable<ByteLike>): Span[] {
  // An iterator may refill one buffer for each of its parts.
  const read = Array.isArray(parts) ? borrow : own;
  const spans: Span[] = [];
  for (const part of checkIterable(operation, parts)) spans.push(read(operation, part));
  return spans;
}

export function transpose(rows: readonly Span[]): Span[] {
  const columns: Span[] = [];
  for (let column = 0; ; column++) {
    // Dropping the rows that have ended keeps the work in step with the bytes, however ragged the rows.
    rows = rows.filter((row) => spanLength(row) > column);
    if (rows.length === 0) return columns;
    const out = allocate(rows.length);
    rows.forEach((row, index) => (out.bytes[out.start + index] = row.bytes[row.start + column]));
    columns.push(out);
  }
}

export function unzip(pairs: Iterable<readonly [number, number]>): readonly [Span, Span] {
  const firsts = new Accumulator();
  const seconds = new Accumulator();
  for (const pair of checkIterable("unzip", pairs)) {
    firsts.push(checkByte("unzip", checkPair("unzip", pair)[0]));
    seconds.push(checkByte("unzip", pair[1]));
  }
  return [firsts.take(), seconds.take()];
}
