// What lies between the tokens of a text with fields.
import { ENDS, STARTS } from "../shared/layout";
import { butLowest, byteAt, isLineEnd, lowest, maskOf, SPACE } from "./vector";

export function hasLineEnd(start: i32, end: i32): bool {
  for (let at = start; at < end; at++) if (isLineEnd(byteAt(at))) return true;
  return false;
}

/** Whether a gap holds one delimiter and no line end, or line ends and no delimiter; or neither, if the delimiter `isOptional`. */
function isRegular(start: i32, end: i32, delimiter: i32, isOptional: bool): bool {
  let delimiters = 0;
  for (let at = start; at < end; at++) delimiters += (byteAt(at) == delimiter) as i32;
  const breaks = delimiters + (hasLineEnd(start, end) as i32);
  return breaks == 1 || (breaks == 0 && isOptional);
}

function highestOr(bits: u64, base: i32, otherwise: i32): i32 {
  return bits == 0 ? otherwise : base + 63 - (clz(bits) as i32);
}

/**
 * Takes out of STARTS each token that follows an empty field or lacks its delimiter. Such a token then seems to have a
 * negative length, at which `readInts` and `readDoubles` stop.
 */
export function hideIrregularFields(length: i32, delimiter: i32, isOptional: bool): void {
  const wanted = i8x16.splat(delimiter as i8);
  for (let at = 0, lastEnd = 0; at < length; at += 64) {
    const ends = load<u64>(at >>> 3, ENDS);
    let starts = load<u64>(at >>> 3, STARTS);
    // Most gaps are just one byte that is enough, and need no closer look.
    let enough = maskOf(at, wanted);
    if (isOptional) enough |= maskOf(at, i8x16.splat(SPACE as i8));
    for (let others = starts & ~((ends & enough) << 1); others != 0; others = butLowest(others)) {
      const bit = others & -others;
      const gapStart = highestOr(ends & (bit - 1), at, lastEnd);
      if (!isRegular(gapStart, at + lowest(others), delimiter, isOptional)) starts ^= bit;
    }
    store<u64>(at >>> 3, starts, STARTS);
    lastEnd = highestOr(ends, at, lastEnd);
  }
}
