// What every `convert` has in common: where the text of a block starts, and the head of its result.
import {
  FIRST_BYTE,
  ITEM_COUNT,
  LAST_BYTE,
  LAST_LINE_LENGTH,
  LINE_ENDS,
  RESULT,
  RESULT_SIZE,
  TEXT_END,
  TEXT_START,
} from "../shared/layout";
import { countLineEndsIn } from "./bytes";
import { byteAt, isLineEnd, SPACE } from "./vector";

/** The position after the last line end before `end`, or after the last space if `anySpace`; or 0 if there is none. */
export function lastBoundary(end: i32, anySpace: bool): i32 {
  while (end > 0 && !(anySpace ? byteAt(end - 1) <= SPACE : isLineEnd(byteAt(end - 1)))) end--;
  return end;
}

function setEntry(entry: i32, value: i32): void {
  store<i32>(entry << 2, value, RESULT);
}

/** Describes a result that ends at the address `resultEnd` and stands for `[start, end)`. Returns its size. */
export function finishResult(start: i32, end: i32, count: i32, resultEnd: i32): i32 {
  const lineEnds = countLineEndsIn(start, end);
  const size = (resultEnd - RESULT + 7) & ~7;
  setEntry(RESULT_SIZE, size);
  setEntry(TEXT_START, start);
  setEntry(TEXT_END, end);
  setEntry(LINE_ENDS, lineEnds);
  setEntry(LAST_LINE_LENGTH, end - (lineEnds == 0 ? start : lastBoundary(end, false)));
  setEntry(FIRST_BYTE, byteAt(start));
  setEntry(LAST_BYTE, byteAt(end - 1));
  setEntry(ITEM_COUNT, count);
  return size;
}
