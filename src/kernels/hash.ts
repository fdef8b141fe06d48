/** The FNV-1a hash of no bytes. */
export const EMPTY_HASH = 0x811c9dc5;

/** Continues a 32-bit FNV-1a hash. Its state is the hash itself, so chunk seams cannot show. */
export function hashBytes(bytes: Uint8Array, start: number, end: number, hash: number): number {
  let state = hash | 0;
  for (let at = start; at < end; at++) state = Math.imul(state ^ bytes[at], 0x01000193);
  return state >>> 0;
}
