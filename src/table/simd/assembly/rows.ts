// The second pass: which separators start rows.
import { byteAt, isBlank, isLineEnd, SPACE } from "../../../kernels/assembly/vector";
import { COMMENT, DELIMITER, MAY_TRAIL, ROWS, SEPARATORS, WIDTH } from "../memory";
import { isMissing } from "./cells";
import { lineEndCount } from "./separators";
import { delimiterLength, isDelimiterAt, setting, skipPadding } from "./settings";

const CTRL_Z = 26;

function endsLine(separator: i32): bool {
  return isLineEnd(byteAt(load<i32>(separator)));
}

/** For the line after a separator: its own last separator if it is blank, 0 if it is a row, or -1 if in doubt. */
function examine(separator: i32): i32 {
  let at = load<i32>(separator) + 1;
  let first = at;
  while (isBlank(byteAt(first))) first++;
  if (byteAt(first) == CTRL_Z) return -1;
  if (byteAt(first) == setting(COMMENT)) return isMissing(first, load<i32>(separator, 4)) ? 0 : -1;
  while (isDelimiterAt((at = skipPadding(at)))) at += delimiterLength();
  if (!isLineEnd(byteAt(at))) return 0;
  while (load<i32>(separator) < at) separator += 4;
  return separator;
}

/** Whether the cell after a separator is empty and ends its line. */
function isEmptyEnd(separator: i32): bool {
  let at = load<i32>(separator) + delimiterLength();
  while (at < load<i32>(separator, 4) && isBlank(byteAt(at))) at++;
  return isLineEnd(byteAt(at));
}

/**
 * Fills in ROWS up to the separator `last`, which ends a line. Returns their number, or -1 unless each line is blank or
 * a row of the right width. It looks for a line end only where a row should have one, and counts to see any other.
 */
export function findRows(last: i32): i32 {
  const stride = setting(WIDTH) << 2;
  const delimiter = setting(DELIMITER);
  const comment = setting(COMMENT);
  const mayTrail = setting(MAY_TRAIL);
  let blankLines = 0;
  let out = ROWS;
  for (let separator = SEPARATORS; separator < last;) {
    const lead = byteAt(load<i32>(separator) + 1);
    if (lead <= SPACE || lead == delimiter || lead == comment) {
      const blankEnd = isLineEnd(lead) ? separator + 4 : examine(separator);
      if (blankEnd < 0) return -1;
      if (blankEnd > 0) {
        separator = blankEnd;
        blankLines++;
        continue;
      }
    }
    store<i32>(out, separator);
    out += 4;
    separator += stride;
    if (separator > last) return -1;
    if (endsLine(separator)) {
      if (mayTrail && isEmptyEnd(separator - 4)) return -1;
    } else {
      if (!mayTrail || !isEmptyEnd(separator)) return -1;
      separator += 4;
    }
  }
  const rows = (out - ROWS) >> 2;
  return rows + blankLines == lineEndCount ? rows : -1;
}
