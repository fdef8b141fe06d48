// The first pass of number parsing: where the tokens are.
import { ENDS, INPUT, STARTS } from "../shared/layout";
import { CR, LF, mask64, maskOf, pad } from "./vector";

const DIGIT = 48;

/** The white space, if any, that has each value of the low four bits. The rare VT and FF are left to JavaScript. */
const SPACES = memory.data<u8>([32, 0, 0, 0, 0, 0, 0, 0, 0, 9, LF, 0, 0, CR, 0, 0]);
const LOW_NIBBLES = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f]);

function isSpace(bytes: v128, table: v128, lowNibbles: v128): v128 {
  return i8x16.eq(i8x16.swizzle(table, v128.and(bytes, lowNibbles)), bytes);
}

/** Fills in STARTS and ENDS, and returns how many tokens have a separator after them. */
export function findTokens(length: i32, delimiter: i32): i32 {
  // With a digit as padding, a token that the window cuts has no end.
  pad(length, DIGIT);
  const wanted = i8x16.splat(delimiter as i8);
  const table = v128.load(SPACES);
  const lowNibbles = v128.load(LOW_NIBBLES);
  let count = 0;
  let afterSeparator: u64 = 1;
  let at = 0;
  for (; at < length; at += 64) {
    let separators = mask64(
      isSpace(v128.load(at, INPUT), table, lowNibbles),
      isSpace(v128.load(at, INPUT + 16), table, lowNibbles),
      isSpace(v128.load(at, INPUT + 32), table, lowNibbles),
      isSpace(v128.load(at, INPUT + 48), table, lowNibbles),
    );
    if (delimiter >= 0) separators |= maskOf(at, wanted);
    const afterSeparators = (separators << 1) | afterSeparator;
    afterSeparator = separators >> 63;
    store<u64>(at >>> 3, afterSeparators & ~separators, STARTS);
    store<u64>(at >>> 3, separators & ~afterSeparators, ENDS);
    count += popcnt(separators & ~afterSeparators) as i32;
  }
  store<u64>(at >>> 3, 0, ENDS);
  return count;
}

/** The starts of the tokens in the next 57 bytes or more. */
export function startsAt(position: i32): u64 {
  return load<u64>(position >>> 3, STARTS) >> (position & 7);
}

/** Their ends, for a position that is not inside a token or just past one. */
export function endsAt(position: i32): u64 {
  return load<u64>(position >>> 3, ENDS) >> (position & 7);
}
