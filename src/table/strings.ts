import { EncodingError, excerpt } from "../core/index.js";
import { findInvalidUtf8, readLatin1 } from "../kernels/index.js";
import type { Span } from "../strict/index.js";
import type { Charset } from "./charset.js";

/** ASCII cells are cut from one string of up to this size, four times as fast as one by one. Each may keep it alive. */
const RUN_SIZE = 1024;

export function decodeCell(charset: Charset, cell: Span, column: string, row: number): string {
  const text = charset.decode(cell);
  if (text !== undefined) return text;
  const place = `in row ${row} of the column ${excerpt(column)}, counted from 0`;
  const bad = charset.isUtf8 ? findInvalidUtf8(cell.bytes, cell.start, cell.end) - cell.start : 0;
  throw new EncodingError(`strings: check the option encoding; ${place}, the cell is not valid ${charset.name}`, bad);
}

/** The cells of a text column. `firstRow` is for errors. */
export function decodeCells(
  charset: Charset,
  bytes: Uint8Array,
  ends: Uint32Array,
  column: string,
  firstRow: number,
): string[] {
  const strings = new Array<string>(ends.length);
  for (let row = 0, start = 0; row < ends.length;) {
    let last = row;
    while (last + 1 < ends.length && ends[last + 1] - start <= RUN_SIZE) last++;
    const base = start;
    const run = ends[last] - base <= RUN_SIZE ? readLatin1(bytes, base, ends[last]) : undefined;
    const isAscii = run !== undefined && !/[\x80-\xff]/.test(run);
    for (; row <= last; start = ends[row++]) {
      strings[row] = isAscii
        ? run.slice(start - base, ends[row] - base)
        : decodeCell(charset, { bytes, start, end: ends[row] }, column, firstRow + row);
    }
  }
  return strings;
}
