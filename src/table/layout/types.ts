// The types of the columns that the caller has given none.
import type { ParseError } from "../../core/index.js";
import type { Span } from "../../strict/index.js";
import { notNumber, roundedInteger } from "../faults.js";
import { fitsBigint, type Notation } from "../notation.js";
import type { ColumnType } from "../options.js";
import { trimmed, type RowScanner } from "../row-scanner.js";
import { eachRow, type Body } from "./body.js";
import type { Verdict } from "./marks.js";

/** Enough of a cell for a message. */
const SHOWN_BYTES = 200;

const value = /* @__PURE__ */ new Float64Array(1);

/** The search of one column for the cell that keeps it from being numbers. */
export class Finding {
  whyText: (() => ParseError) | undefined;
  isAllBigints = true;

  constructor(
    readonly place: number,
    readonly given: ColumnType | undefined,
    readonly verdict: Verdict,
  ) {}

  get type(): ColumnType {
    if (this.given !== undefined || this.verdict === "words") return this.given ?? "text";
    return this.whyText === undefined ? "number" : this.isAllBigints ? "bigint" : "text";
  }

  get isOpen(): boolean {
    if (this.given !== undefined || this.verdict === "numbers") return false;
    return this.whyText === undefined || (this.verdict === "large numbers" && this.isAllBigints);
  }
}

export function findTypes(
  body: Body,
  notation: Notation,
  findings: readonly Finding[],
  names: readonly string[],
): void {
  const { text, dialect, charset } = body;
  const faultOf = (cell: Span): typeof notNumber | undefined => {
    if (!notation.read(cell, charset, value, 0)) return notNumber;
    return notation.isRounded(cell, charset, value[0]) ? roundedInteger : undefined;
  };
  const examine = (finding: Finding, row: RowScanner): void => {
    const { place, verdict } = finding;
    const cell = trimmed(row.content(place));
    const isMissing = dialect.missing.has(cell);
    if (verdict === "large numbers")
      finding.isAllBigints &&= !isMissing && fitsBigint(notation.integerOf(cell, charset));
    const fault = isMissing || finding.whyText !== undefined ? undefined : faultOf(cell);
    if (fault === undefined || (verdict === "words" && fault !== notNumber)) return;
    const shown = charset.decodeLossy({ ...cell, end: Math.min(cell.end, cell.start + SHOWN_BYTES) });
    finding.whyText = fault.bind(undefined, shown, names[place], text.placeOf(row.startOf(place)), notation);
  };
  let open = findings.filter(({ isOpen }) => isOpen);
  if (open.length === 0) return;
  let shortest = Infinity;
  eachRow(body, (row, count) => {
    shortest = Math.min(shortest, count);
    let hasClosed = false;
    for (let index = 0; index < open.length && open[index].place < count; index++) {
      examine(open[index], row);
      hasClosed ||= !open[index].isOpen;
    }
    if (hasClosed) open = open.filter(({ isOpen }) => isOpen);
    return open.length > 0;
  });
  // A cell that a short row lacks is missing, which a bigint cannot be.
  for (const finding of findings) if (finding.place >= shortest) finding.isAllBigints = false;
}
