// Elements packed in a string, one code unit each. V8 represents `a + b` and `a.slice()` as pointers to their
// sources, which takes more memory and keeps the sources alive. `join` is the operation that always copies.
import { LimitError } from "../core/index.js";
import { MAX_SHORT_LENGTH } from "../strict/index.js";

/** V8 copies a string that is shorter than this. */
const SHORTEST_POINTER = 13;

export function checkPackedLength(operation: string, length: number): number {
  if (length <= MAX_SHORT_LENGTH) return length;
  throw new LimitError(
    `${operation}: a short or OS string holds at most ${MAX_SHORT_LENGTH} elements`,
    MAX_SHORT_LENGTH,
  );
}

/** The same string, with no hold on any that it was cut or joined from. */
export function copyPacked(packed: string): string {
  return packed.length < SHORTEST_POINTER ? packed : [packed[0], packed.slice(1)].join("");
}

export function slicePacked(packed: string, from: number, to: number): string {
  return to - from === packed.length ? packed : copyPacked(packed.slice(from, to));
}

export function appendPacked(first: string, second: string): string {
  const length = checkPackedLength("append", first.length + second.length);
  return length < SHORTEST_POINTER ? first + second : [first, second].join("");
}

export function comparePacked(a: string, b: string): -1 | 0 | 1 {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function indexInPacked(packed: string, unit: number, from: number): number | undefined {
  const found = packed.indexOf(String.fromCharCode(unit), from);
  return found < 0 ? undefined : found;
}
