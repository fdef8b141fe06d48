import { view } from "./copy.js";
import { host, HOST_MAX_LENGTH } from "./host.js";
import { WINDOW_SIZE } from "./shared/layout.js";
import { loadSimd } from "./simd/module.js";

const FAST_THRESHOLD = 64;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes the sequence that starts with this byte claims to have. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The index of the first sequence in `[start, end)` that is not well-formed UTF-8, or -1. */
export function findInvalidUtf8(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end;) {
    const lead = bytes[at];
    if (lead < 0x80) {
      at++;
      continue;
    }
    const length = sequenceLength(lead);
    if (lead < 0xc2 || lead > 0xf4 || at + length > end) return at;
    // These bounds rule out overlong forms, surrogates and code points past U+10FFFF.
    const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const greatest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at + 1] < least || bytes[at + 1] > greatest) return at;
    for (let next = 2; next < length; next++) if (!isContinuation(bytes[at + next])) return at;
    at += length;
  }
  return -1;
}

/** Where a last sequence that `end` cuts short begins; or `end`, when it cuts none. */
export function wholeSequencesEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let at = end - 1; at >= start && at >= end - 3; at--) {
    if (!isContinuation(bytes[at])) return at + sequenceLength(bytes[at]) > end ? at : end;
  }
  return end;
}

/** Whether `[start, end)` is well-formed UTF-8. */
export function isValidUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < FAST_THRESHOLD) return findInvalidUtf8(bytes, start, end) < 0;
  if (host !== undefined && end - start <= HOST_MAX_LENGTH) return host.isUtf8(view(bytes, start, end));
  const simd = loadSimd();
  if (simd === undefined) return findInvalidUtf8(bytes, start, end) < 0;
  for (let at = start; at < end;) {
    const stop = end - at > WINDOW_SIZE ? wholeSequencesEnd(bytes, at, at + WINDOW_SIZE) : end;
    if (simd.kernels.isValidUtf8(simd.load(bytes, at, stop)) === 0) return false;
    at = stop;
  }
  return true;
}

/** Writes a code point as UTF-8, and returns the index after it. */
export function writeCodePoint(code: number, target: Uint8Array, at: number): number {
  if (code < 0x80) {
    target[at] = code;
    return at + 1;
  }
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  target[at++] = (0xff80 >> following) | (code >> (6 * following));
  for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) target[at++] = 0x80 | ((code >> shift) & 0x3f);
  return at;
}
