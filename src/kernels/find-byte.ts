import { host, HOST_MAX_LENGTH, type Search } from "./host.js";
import { loadSimd } from "./simd/module.js";
import { PairScan } from "./simd/pair-scan.js";

const HOST_THRESHOLD = 32;
const SIMD_THRESHOLD = 256;

/** The host's search has no bound. A view that sets one costs as much as running this far past it. */
const VIEW_COST = 4096;

/** The furthest that a search may run past its bound: through a slab, or a chunk of a stream. Most stop in range. */
const MAX_OVERRUN = 65536;

/** After a costly overrun this many searches take views: one for each 128 bytes, so it adds 3% to their time. */
let viewsOwed = 0;

/** The first index of a byte in `[start, end)`, or -1. */
export function findByte(bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (end - start > HOST_THRESHOLD && host !== undefined) {
    if (!claimOverrun(bytes, bytes.length - end)) return findInViews(host.methods.indexOf, bytes, start, end, byte, 1);
    const found = host.methods.indexOf.call(bytes, byte, start);
    return found >= 0 && found < end ? found : missedBy((found < 0 ? bytes.length : found) - end);
  }
  const near = Math.min(end, start + SIMD_THRESHOLD);
  for (let at = start; at < near; at++) if (bytes[at] === byte) return at;
  return near === end ? -1 : findFar(bytes, near, end, byte, 1);
}

/** The last index of a byte in `[start, end)`, or -1. */
export function findByteLast(bytes: Uint8Array, start: number, end: number, byte: number): number {
  if (end - start > HOST_THRESHOLD && host !== undefined) {
    if (!claimOverrun(bytes, start)) return findInViews(host.methods.lastIndexOf, bytes, start, end, byte, -1);
    const found = host.methods.lastIndexOf.call(bytes, byte, end - 1);
    return found >= start ? found : missedBy(start - found);
  }
  const near = Math.max(start, end - SIMD_THRESHOLD);
  for (let at = end - 1; at >= near; at--) if (bytes[at] === byte) return at;
  return near === start ? -1 : findFar(bytes, start, near, byte, -1);
}

/** Whether a search may go without its bound, past which `beyond` bytes lie. A refusal pays off one view. */
function claimOverrun(bytes: Uint8Array, beyond: number): boolean {
  if (beyond > MAX_OVERRUN || bytes.length > HOST_MAX_LENGTH) return false;
  if (beyond <= VIEW_COST || viewsOwed === 0) return true;
  viewsOwed--;
  return false;
}

function missedBy(distance: number): -1 {
  if (distance > VIEW_COST) viewsOwed = distance >> 7;
  return -1;
}

function findFar(bytes: Uint8Array, start: number, end: number, byte: number, step: number): number {
  const simd = loadSimd();
  if (simd !== undefined) return new PairScan(simd, bytes, byte, 0, byte).find(start, end, step);
  const methods: Record<"indexOf" | "lastIndexOf", Search> = Uint8Array.prototype;
  return findInViews(step > 0 ? methods.indexOf : methods.lastIndexOf, bytes, start, end, byte, step);
}

/** Runs an `indexOf` (`step` 1) or a `lastIndexOf` (`step` -1) on views that the host can address. */
function findInViews(
  search: Search,
  bytes: Uint8Array,
  start: number,
  end: number,
  byte: number,
  step: number,
): number {
  for (let left = end - start; left > 0; left -= HOST_MAX_LENGTH) {
    const size = Math.min(left, HOST_MAX_LENGTH);
    const from = step > 0 ? end - left : start + left - size;
    const found = search.call(bytes.subarray(from, from + size), byte, step > 0 ? 0 : -1);
    if (found >= 0) return from + found;
  }
  return -1;
}
