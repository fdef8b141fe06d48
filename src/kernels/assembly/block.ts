// What every `convert` has in common: where the text of a block starts, and the head of its result.
import { ITEM_COUNT, RESULT, TEXT_END, TEXT_START } from "../shared/layout";
import { byteAt, isLineEnd, SPACE } from "./vector";

/** The position after the last line end before `end`, or after the last space if `anySpace`; or 0 if there is none. */
export function lastBoundary(end: i32, anySpace: bool): i32 {
  while (end > 0 && !(anySpace ? byteAt(end - 1) <= SPACE : isLineEnd(byteAt(end - 1)))) end--;
  return end;
}

/** Describes a result that ends at the address `resultEnd` and stands for `[start, end)`. Returns its size. */
export function finishResult(start: i32, end: i32, count: i32, resultEnd: i32): i32 {
  store<i32>(TEXT_START << 2, start, RESULT);
  store<i32>(TEXT_END << 2, end, RESULT);
  store<i32>(ITEM_COUNT << 2, count, RESULT);
  return resultEnd - RESULT;
}
