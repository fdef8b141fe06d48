// AssemblyScript: the rows of a block of text, as columns. It reports no fault, and leaves any doubt to JavaScript.
import { finishResult, lastBoundary } from "../../../kernels/assembly/block";
import { byteAt, isLineEnd } from "../../../kernels/assembly/vector";
import { RESULT } from "../../../kernels/shared/layout";
import { BIGINT, COLUMN_COUNT, COLUMNS, DIRECTORY, NUMBER, SEPARATORS, TEXT } from "../memory";
import { readCategories } from "./categories";
import { readBigints, readNumbers, readTexts } from "./columns";
import { findRows } from "./rows";
import { findSeparators } from "./separators";
import { setting } from "./settings";

/** Converts the whole rows from the last line end in the first `lead` bytes on. Returns the result's size, or 0. */
export function convert(lead: i32, length: i32): i32 {
  const start = lastBoundary(lead, false);
  let last = findSeparators(start, length) - 4;
  while (last > SEPARATORS && !isLineEnd(byteAt(load<i32>(last)))) last -= 4;
  const rows = last > SEPARATORS ? findRows(last) : -1;
  if (rows < 0) return 0;

  let out = DIRECTORY + (setting(COLUMN_COUNT) << 3);
  for (let index = 0; index < setting(COLUMN_COUNT); index++) {
    const column = load<i32>(index << 2, COLUMNS);
    const type = column & 3;
    out = (out + 7) & ~7;
    store<i32>(index << 3, out - RESULT, DIRECTORY);
    if (type == NUMBER) out = readNumbers(rows, column - type, out);
    else if (type == BIGINT) out = readBigints(rows, column - type, out);
    else if (type == TEXT) out = readTexts(rows, column - type, out);
    else out = readCategories(rows, column - type, out);
    store<i32>(index << 3, out - RESULT, DIRECTORY + 4);
  }
  return finishResult(start, load<i32>(last) + 1, rows, out);
}
