import { host, HOST_MAX_LENGTH, type Host } from "./host.js";
import { loadSimd } from "./simd/module.js";
import { PairScan } from "./simd/pair-scan.js";

const HOST_THRESHOLD = 32;
const SIMD_THRESHOLD = 256;

/** The host's search has no bound. A view that sets one costs as much as running this far past it. */
const VIEW_COST = 4096;

/** The furthest that one search may run past its bound: through a slab, or a chunk of a stream. */
const MAX_OVERRUN = 65536;

/** After a long overrun this many searches take views, which keeps its cost to a few percent of theirs. */
let viewsOwed = 0;

/** The first index of a byte in `[start, end)`, or -1. */
export function findByte(bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (end - start > HOST_THRESHOLD && host !== undefined) return findWithHost(host, bytes, start, end, byte);
  const near = Math.min(end, start + SIMD_THRESHOLD);
  for (let at = start; at < near; at++) if (bytes[at] === byte) return at;
  return near === end ? -1 : findFar(bytes, near, end, byte, 1);
}

/** The last index of a byte in `[start, end)`, or -1. */
export function findByteLast(bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (end - start > HOST_THRESHOLD && host !== undefined) return findLastWithHost(host, bytes, start, end, byte);
  const near = Math.max(start, end - SIMD_THRESHOLD);
  for (let at = end - 1; at >= near; at--) if (bytes[at] === byte) return at;
  return near === start ? -1 : findFar(bytes, start, near, byte, -1);
}

function findFar(bytes: Uint8Array, start: number, end: number, byte: number, step: number): number {
  const simd = loadSimd();
  if (simd !== undefined) return new PairScan(simd, bytes, byte, 0, byte).find(start, end, step);
  const part = bytes.subarray(start, end);
  const found = step > 0 ? part.indexOf(byte) : part.lastIndexOf(byte);
  return found < 0 ? -1 : start + found;
}

/** Whether to search with no bound, where `beyond` bytes lie past it. Most searches end at a byte in range. */
function mayOverrun(bytes: Uint8Array, beyond: number): boolean {
  if (beyond > MAX_OVERRUN || bytes.length > HOST_MAX_LENGTH) return false;
  if (beyond <= VIEW_COST || viewsOwed === 0) return true;
  viewsOwed--;
  return false;
}

function missedBy(distance: number): -1 {
  if (distance > VIEW_COST) viewsOwed = distance >> 7;
  return -1;
}

function findWithHost({ methods }: Host, bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (mayOverrun(bytes, bytes.length - end)) {
    const found = methods.indexOf.call(bytes, byte, start);
    return found >= 0 && found < end ? found : missedBy((found < 0 ? bytes.length : found) - end);
  }
  for (let from = start; from < end; from += HOST_MAX_LENGTH) {
    const found = methods.indexOf.call(bytes.subarray(from, Math.min(end, from + HOST_MAX_LENGTH)), byte, 0);
    if (found >= 0) return from + found;
  }
  return -1;
}

function findLastWithHost({ methods }: Host, bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (mayOverrun(bytes, start)) {
    const found = methods.lastIndexOf.call(bytes, byte, end - 1);
    return found >= start ? found : missedBy(start - found);
  }
  for (let to = end; to > start; to -= HOST_MAX_LENGTH) {
    const from = Math.max(start, to - HOST_MAX_LENGTH);
    const found = methods.lastIndexOf.call(bytes.subarray(from, to), byte, -1);
    if (found >= 0) return from + found;
  }
  return -1;
}
