import { checkOptions, checkSize, outOfRange } from "../core/index.js";
import { DOT, type NumberSyntax } from "../kernels/index.js";
import { ByteString } from "../strict/index.js";

/** How a text of numbers is laid out. With no option, white space separates the numbers. */
export interface NumberOptions {
  /** What separates the fields of a line. Quotes and spaces around a field are then allowed. */
  readonly delimiter?: "," | ";" | "\t" | undefined;
  /** The decimal mark, `"."` by default. If it is the delimiter too, two bare fields may not stand side by side. */
  readonly decimal?: "." | "," | undefined;
  /** How many lines to pass over at the start, blank ones included. */
  readonly skipLines?: number | undefined;
  /** A marker, such as `"#"` or `"//"`, from which the rest of a line is ignored. */
  readonly comment?: string | undefined;
  /** The value of an empty field, which is otherwise a `ParseError`. */
  readonly empty?: number | undefined;
}

/** What a reader gives: integers, doubles, or doubles with the ends of their lines. */
export type NumberKind = "ints" | "doubles" | "rows";

export interface NumberFormat extends NumberSyntax {
  readonly skipLines: number;
  readonly comment: ByteString | undefined;
  readonly empty: number | undefined;
}

const OPTION_TYPES = {
  delimiter: "string",
  decimal: "string",
  skipLines: "number",
  comment: "string",
  empty: "number",
} as const;

export function resolveFormat(operation: string, kind: NumberKind, options: NumberOptions = {}): NumberFormat {
  const { delimiter, decimal, skipLines = 0, comment, empty } = checkOptions(operation, options, OPTION_TYPES);
  if (delimiter !== undefined && ![",", ";", "\t"].includes(delimiter)) {
    throw outOfRange(operation, 'the option delimiter to be ",", ";" or "\\t"', delimiter);
  }
  if (decimal !== undefined && ![".", ","].includes(decimal)) {
    throw outOfRange(operation, 'the option decimal to be "." or ","', decimal);
  }
  if (comment !== undefined && !isDistinctMarker(comment, decimal ?? ".", delimiter)) {
    throw outOfRange(
      operation,
      "the option comment to be no part of a number, with no space, quote or delimiter",
      comment,
    );
  }
  return {
    integers: kind === "ints",
    byLine: kind === "rows",
    decimalMark: decimal?.charCodeAt(0) ?? DOT,
    delimiter: delimiter?.charCodeAt(0) ?? -1,
    skipLines: checkSize(operation, skipLines, "the option skipLines"),
    comment: comment === undefined ? undefined : ByteString.from(comment),
    empty,
  };
}

function isDistinctMarker(marker: string, decimal: string, delimiter: string | undefined): boolean {
  const partOfNumber = new RegExp(`^(\\d|[+-]?\\d*[${decimal}]?\\d*([eE][+-]?\\d*)?$)`);
  return (
    !partOfNumber.test(marker) && !/[\s"]/.test(marker) && (delimiter === undefined || !marker.includes(delimiter))
  );
}
