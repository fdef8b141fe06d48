/** The FNV-1a hash of no bytes. */
export const EMPTY_HASH = 0x811c9dc5;

/** Continues a 32-bit FNV-1a hash. Its state is the hash itself, so chunk seams cannot show. */
export function hashBytes(bytes: Uint8Array, start: number, end: number, hash: number): number {
  let state = hash | 0;
  for (let at = start; at < end; at++) state = Math.imul(state ^ bytes[at], 0x01000193);
  return state >>> 0;
}

/** The fold under which each byte stands for itself. */
export const SAME_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(256).map((_, byte) => byte);

/** The longest input that is hashed by table. */
const MAX_TABULATED = 32;

/** A random word for each byte at each place, and then the key of `halfSipHash`. Drawn at the first use. */
const SECRET = /* @__PURE__ */ new Int32Array(256 * MAX_TABULATED + 2);
let isSeeded = false;

function seed(): void {
  for (let at = 0; at < SECRET.length; at++) SECRET[at] = Math.random() * 2 ** 32;
  isSeeded = true;
}

/**
 * A hash under a secret key, for hash tables: nobody can choose inputs that collide. Any 32-bit integer. A short input
 * takes simple tabulation, under which chaining and linear probing have constant expected cost on any set of keys.
 * `fold` gives the byte that each one stands for.
 */
export function keyedHash(bytes: Uint8Array, start: number, end: number, fold: Uint8Array = SAME_BYTES): number {
  if (!isSeeded) seed();
  if (end - start > MAX_TABULATED) return halfSipHash(bytes, start, end, fold);
  let hash = 0;
  for (let at = start; at < end; at++) hash ^= SECRET[((at - start) << 8) | fold[bytes[at]]];
  return hash;
}

/** HalfSipHash-1-3. */
function halfSipHash(bytes: Uint8Array, start: number, end: number, fold: Uint8Array): number {
  let a = SECRET[256 * MAX_TABULATED];
  let b = SECRET[256 * MAX_TABULATED + 1];
  let c = a ^ 0x6c796765;
  let d = b ^ 0x74656462;
  // A round for each four bytes, one for the rest and the length, and three to finish.
  for (let at = start, closing = 0; closing < 4; at += 4) {
    let word = 0;
    for (let from = Math.min(at + 4, end) - 1; from >= at; from--) word = (word << 8) | fold[bytes[from]];
    if (at + 4 > end && ++closing === 1) word |= (end - start) << 24;
    else if (closing === 2) c ^= 0xff;
    d ^= word;
    a = (a + b) | 0;
    b = ((b << 5) | (b >>> 27)) ^ a;
    c = (c + d) | 0;
    d = ((d << 8) | (d >>> 24)) ^ c;
    a = (((a << 16) | (a >>> 16)) + d) | 0;
    d = ((d << 7) | (d >>> 25)) ^ a;
    c = (c + b) | 0;
    b = ((b << 13) | (b >>> 19)) ^ c;
    c = (c << 16) | (c >>> 16);
    a ^= word;
  }
  return b ^ d;
}
