import type { Charset } from "../charset.js";
import type { LayoutOptions } from "../options.js";
import { widthOfRow, type Text } from "../row-parser.js";
import { RowScanner, type Dialect } from "../row-scanner.js";

/** The rows of the sample. */
export interface Body {
  readonly text: Text;
  readonly start: number;
  readonly dialect: Dialect;
  readonly charset: Charset;
  readonly width: number;
  readonly trails: boolean;
  readonly options: LayoutOptions;
}

/** Calls `visit` for each row that has the table's width, while it returns true. A fault is left for the parser. */
export function eachRow(body: Body, visit: (row: RowScanner, count: number) => boolean): void {
  const { text, width, options } = body;
  const scanner = new RowScanner(body.dialect);
  for (let at = body.start, left = options.maxRows ?? Infinity; at < text.end && left > 0; at = scanner.next) {
    const scanned = scanner.scan(text.bytes, at, text.end, text.isLast);
    if (scanned === "blank" || scanned === "comment") continue;
    if (scanned !== "row") return;
    const count = widthOfRow(scanner, body.trails);
    if ((count === width || options.fill === true) && !visit(scanner, count)) return;
    left--;
  }
}
