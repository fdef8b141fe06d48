import { host, HOST_MAX_LENGTH } from "./host.js";

/** Most values that differ do so early, before a call to the host would have paid for itself. */
const PROBE = 8;
const HOST_THRESHOLD = 40;

/** Orders two runs of `length` bytes: negative, zero or positive. */
export function compareBytes(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number, length: number): number {
  const native = length > HOST_THRESHOLD ? host : undefined;
  const near = native === undefined ? length : PROBE;
  for (let at = 0; at < near; at++) {
    const order = a[aStart + at] - b[bStart + at];
    if (order !== 0) return order;
  }
  if (native === undefined) return 0;
  if (a.length <= HOST_MAX_LENGTH && b.length <= HOST_MAX_LENGTH) {
    return native.methods.compare.call(a, b, bStart, bStart + length, aStart, aStart + length);
  }
  for (let at = 0; at < length; at += HOST_MAX_LENGTH) {
    const size = Math.min(length - at, HOST_MAX_LENGTH);
    const order = compareBytes(
      a.subarray(aStart + at, aStart + at + size),
      0,
      b.subarray(bStart + at, bStart + at + size),
      0,
      size,
    );
    if (order !== 0) return order;
  }
  return 0;
}
