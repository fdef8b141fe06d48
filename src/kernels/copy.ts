const COPY_THRESHOLD = 40;

/** `subarray`, with no new object when that would be the whole array. */
export function view(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

/** Copies `[start, end)` to `target` at `at`, and returns the index after it. The ranges do not overlap. */
export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): number {
  if (end - start > COPY_THRESHOLD) target.set(view(source, start, end), at);
  else for (let from = start, to = at; from < end; from++) target[to++] = source[from];
  return at + end - start;
}
