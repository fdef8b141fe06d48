import { MAX_PAIR_SPAN } from "./shared/layout.js";

/** A guess at how common bytes are in text and in binary data, the commonest last. It affects speed alone. */
const COMMON = "ZQXJKVYUGWFzqjxBHLDOMNPRECIAST\r\t'_=:/\"-9876543k2v10\xff\n,.bywgpfmucdlhrsnioate\0 ";

let ranks: Uint8Array | undefined;

function rankBytes(): Uint8Array {
  // A UTF-8 lead byte is shared by a whole alphabet, so it is commoner than the bytes that follow it.
  const table = new Uint8Array(256).fill(1, 0x80).fill(40, 0xc2, 0xf5);
  for (let rank = 0; rank < COMMON.length; rank++) table[COMMON.charCodeAt(rank)] = rank + 2;
  return table;
}

/** The offset of the rarest byte near the start of a needle, leaving out the byte at offset `other` if it can. */
export function rarestOffset(needle: Uint8Array, start: number, length: number, other: number): number {
  ranks ??= rankBytes();
  const taken = other < 0 ? -1 : needle[start + other];
  let best = 0;
  let bestRank = Infinity;
  for (let at = Math.min(length, MAX_PAIR_SPAN) - 1; at >= 0; at--) {
    const byte = needle[start + at];
    const rank = byte === taken ? 256 : ranks[byte];
    if (rank < bestRank && at !== other) {
      best = at;
      bestRank = rank;
    }
  }
  return best;
}
