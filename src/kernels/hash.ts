/** The FNV-1a hash of no bytes. */
export const EMPTY_HASH = 0x811c9dc5;

/** Continues a 32-bit FNV-1a hash. Its state is the hash itself, so chunk seams cannot show. */
export function hashBytes(bytes: Uint8Array, start: number, end: number, hash: number): number {
  let state = hash | 0;
  for (let at = start; at < end; at++) state = Math.imul(state ^ bytes[at], 0x01000193);
  return state >>> 0;
}

/** The key of `keyedHash` in this process. */
const KEY = /* @__PURE__ */ Int32Array.from({ length: 2 }, () => Math.random() * 2 ** 32);

/** Four bytes with their ASCII letters in lower case. A sum carries into a byte's top bit from `A` on, or past `Z`. */
function toLowerWord(word: number): number {
  const low = word & 0x7f7f7f7f;
  return word | ((((low + 0x3f3f3f3f) & ~(low + 0x25252525) & ~word) >>> 2) & 0x20202020);
}

/** HalfSipHash-1-3 under a secret key, for hash tables: nobody can choose inputs that collide. Any 32-bit integer. */
export function keyedHash(bytes: Uint8Array, start: number, end: number, ignoreCase: boolean = false): number {
  let a = KEY[0];
  let b = KEY[1];
  let c = a ^ 0x6c796765;
  let d = b ^ 0x74656462;
  // A round for each four bytes, one for the rest and the length, and three to finish.
  for (let at = start, closing = 0; closing < 4; at += 4) {
    let word = 0;
    if (at + 4 <= end) word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    else if (++closing === 1) {
      word = (end - start) << 24;
      for (let rest = at; rest < end; rest++) word |= bytes[rest] << (8 * (rest - at));
    } else if (closing === 2) c ^= 0xff;
    if (ignoreCase) word = toLowerWord(word);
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
