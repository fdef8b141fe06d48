// The first pass of number parsing: where the tokens are.
import { INPUT, POSITIONS } from "../shared/layout";
import { appendPositions, byteAt, CR, LF, pad, vectorAt } from "./vector";

const COMMA: i8 = 44;
const DIGIT = 48;
const SEMICOLON: i8 = 59;

export function tokenStart(token: i32): i32 {
  return load<u16>(token << 2, POSITIONS);
}

export function tokenEnd(token: i32): i32 {
  return load<u16>(token << 2, POSITIONS + 2);
}

/** The separator, if any, that has each value of the low four bits. The rare VT and FF are left to JavaScript. */
const SEPARATORS = memory.data<u8>([32, 0, 0, 0, 0, 0, 0, 0, 0, 9, LF, 0, 0, CR, 0, 0]);
const LOW_NIBBLES = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f]);
const EIGHTS = memory.data<u16>([8, 8, 8, 8, 8, 8, 8, 8]);

function separatorTable(delimiter: i32): v128 {
  const table = i8x16.replace_lane(v128.load(SEPARATORS), SEMICOLON & 15, delimiter == SEMICOLON ? SEMICOLON : 0);
  return i8x16.replace_lane(table, COMMA & 15, delimiter == COMMA ? COMMA : 0);
}

/** One bit for each of 32 bytes that is a separator. */
function separatorsAt(position: i32, table: v128, lowNibbles: v128): u32 {
  const first = vectorAt(position);
  const second = v128.load(position, INPUT + 16);
  return (
    i8x16.bitmask(i8x16.eq(i8x16.swizzle(table, v128.and(first, lowNibbles)), first)) |
    (i8x16.bitmask(i8x16.eq(i8x16.swizzle(table, v128.and(second, lowNibbles)), second)) << 16)
  );
}

/** What `findTokens` returns, with no list. */
export function countTokens(length: i32, delimiter: i32): i32 {
  pad(length, DIGIT);
  const table = separatorTable(delimiter);
  const lowNibbles = v128.load(LOW_NIBBLES);
  let count = 0;
  let afterSeparator: u32 = 1;
  for (let at = 0; at < length; at += 32) {
    const bits = separatorsAt(at, table, lowNibbles);
    count += popcnt(bits & ~((bits << 1) | afterSeparator));
    afterSeparator = bits >> 31;
  }
  return count;
}

/** Lists the start and end of each token in POSITIONS. Returns how many there are, less one that the window cuts. */
export function findTokens(length: i32, delimiter: i32): i32 {
  // With a digit as padding, a token that the window cuts has no end.
  pad(length, DIGIT);
  const table = separatorTable(delimiter);
  const lowNibbles = v128.load(LOW_NIBBLES);
  const eights = v128.load(EIGHTS);
  let base = i16x8.splat(0);
  let out = 0;
  let afterSeparator: u32 = 1;
  for (let at = 0; at < length; at += 32) {
    const bits = separatorsAt(at, table, lowNibbles);
    const edges = bits ^ ((bits << 1) | afterSeparator);
    afterSeparator = bits >> 31;
    out = appendPositions(edges & 255, base, out);
    out = appendPositions((edges >> 8) & 255, (base = i16x8.add(base, eights)), out);
    out = appendPositions((edges >> 16) & 255, (base = i16x8.add(base, eights)), out);
    out = appendPositions(edges >> 24, (base = i16x8.add(base, eights)), out);
    base = i16x8.add(base, eights);
  }
  return out >> 2;
}

/**
 * The first token after `first` that does not simply follow the one before, or `count`. A token follows on the same
 * line after one delimiter, if there is such a byte; or, if `acrossLines`, after line ends and no delimiter.
 */
export function findIrregularGap(first: i32, count: i32, delimiter: i32, acrossLines: bool): i32 {
  for (let token = first + 1; token < count; token++) {
    let delimiters = 0;
    let lineEnded = false;
    for (let at = tokenEnd(token - 1), stop = tokenStart(token); at < stop; at++) {
      const byte = byteAt(at);
      delimiters += (byte == delimiter) as i32;
      if (byte == LF || byte == CR) lineEnded = true;
    }
    if (lineEnded ? !acrossLines || delimiters != 0 : delimiter >= 0 && delimiters != 1) return token;
  }
  return count;
}
