import { checkLimit, checkOptions } from "../core/index.js";

/** Options of one read of a `Reader`, or of one loop over it. */
export interface ReadOptions {
  /** The most bytes in a result, in place of the reader's own `maxBytes`. More is a `LimitError`. */
  readonly maxBytes?: number | undefined;
}

/** Options of a `Reader`'s reads of lines. */
export interface ReadLineOptions extends ReadOptions {
  /** Whether a CR before the LF is part of the line's end: true by default. With false it stays in the line. */
  readonly crlf?: boolean | undefined;
}

export interface LineFormat {
  readonly maxBytes: number;
  readonly crlf: boolean;
}

export function limitOf(operation: string, options: ReadOptions | null | undefined, defaultLimit: number): number {
  if (options === undefined || options === null) return defaultLimit;
  const { maxBytes = defaultLimit } = checkOptions(operation, options, { maxBytes: "number" });
  return checkLimit(operation, maxBytes, "the option maxBytes");
}

/** Code that treats `lines` and `split` alike passes a line end, which asks for nothing new. */
function isLineEnd(argument: unknown): boolean {
  return argument === "\n" || argument === "\r\n";
}

export function lineFormatOf(
  operation: string,
  options: ReadLineOptions | null | undefined,
  defaultLimit: number,
): LineFormat {
  if (options === undefined || options === null || isLineEnd(options)) return { maxBytes: defaultLimit, crlf: true };
  const { maxBytes, crlf = true } = checkOptions(operation, options, { maxBytes: "number", crlf: "boolean" });
  return { maxBytes: limitOf(operation, { maxBytes }, defaultLimit), crlf };
}
