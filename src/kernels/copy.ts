/** A loop is quicker up to these lengths: than a copy within one array, and than making a view for another. */
const MOVE_THRESHOLD = 40;
const VIEW_THRESHOLD = 96;

/** `subarray`, with no new object when that would be the whole array. */
export function view(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

/** Copies `[start, end)` to `target` at `at`, and returns the index after it. The ranges do not overlap. */
export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): number {
  const length = end - start;
  if (length > MOVE_THRESHOLD && source === target) target.copyWithin(at, start, end);
  else if (length > VIEW_THRESHOLD || (length > MOVE_THRESHOLD && length === source.length)) {
    target.set(view(source, start, end), at);
  } else {
    let from = start;
    let to = at;
    for (; from + 4 <= end; from += 4, to += 4) {
      target[to] = source[from];
      target[to + 1] = source[from + 1];
      target[to + 2] = source[from + 2];
      target[to + 3] = source[from + 3];
    }
    while (from < end) target[to++] = source[from++];
  }
  return at + length;
}
