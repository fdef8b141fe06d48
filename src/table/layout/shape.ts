// The shape of a table: its delimiter, its comments, and where its rows start.
import { LimitError } from "../../core/index.js";
import { countLineEnds, QUOTE, readLatin1 } from "../../kernels/index.js";
import type { MissingWords } from "../../numbers/index.js";
import type { Charset } from "../charset.js";
import { brokenRow } from "../faults.js";
import type { LayoutOptions } from "../options.js";
import type { Text } from "../row-parser.js";
import { MAX_ROW, RowScanner, type Dialect } from "../row-scanner.js";
import { areComments, leadingMarker, markedLines } from "./comments.js";
import { findDelimiter } from "./delimiter.js";
import { readLines, type Line } from "./lines.js";
import { findTop, type Top } from "./top.js";

/** How many lines are looked at: the first number, or the second if a long preamble may hide the table. */
const USUAL_LINES = 64;
const MOST_LINES = 2000;

/** A sample grows until it has a header and two rows, up to this size. */
const MAX_SAMPLE = 4 * MAX_ROW;

export interface Shape {
  readonly delimiter: string;
  readonly comment: string;
  readonly dialect: Dialect;
  /** How many lines of the text are passed over. */
  readonly skipped: number;
  /** `undefined` for a text with no row. */
  readonly top: Top | undefined;
}

export class ShapeSearch {
  readonly #operation: string;
  readonly #text: Text;
  readonly #options: LayoutOptions;
  readonly #charset: Charset;
  readonly #missing: MissingWords;
  /** How many rows of one width settle a question. */
  readonly #enough: number;
  readonly #lines = new Map<string, readonly Line[]>();
  #start: number;
  #most = USUAL_LINES;

  constructor(operation: string, text: Text, options: LayoutOptions, charset: Charset, missing: MissingWords) {
    this.#operation = operation;
    this.#text = text;
    this.#options = options;
    this.#charset = charset;
    this.#missing = missing;
    this.#enough = Math.max(options.maxRows ?? Infinity, 2);
    this.#start = text.start;
  }

  /** Gives `undefined` if the sample has too few lines. */
  find(): Shape | undefined {
    const options = this.#options;
    const text = this.#text;
    const declared = this.#takeDeclaration();
    const marker = options.comment ?? leadingMarker(this.#front());
    const isAllProse =
      marker !== "" && this.#front().startsWith(`${marker} `) && this.#linesWith(",", marker).length === 0;
    if (isAllProse && this.#needsMore([])) return undefined;
    const delimiter = options.delimiter ?? declared ?? this.#findDelimiter(marker);
    const comment = options.comment ?? (this.#startsComments(marker, delimiter) ? marker : "");
    const dialect = this.#dialect(delimiter, comment);
    const lines = this.#linesWith(delimiter, comment);
    if (this.#needsMore(lines)) return undefined;

    const top = lines.length === 0 ? undefined : findTop(lines, options, delimiter === " ", this.#enough);
    if (top?.first.breakage !== undefined) throw this.#faultOf(top.first, dialect);
    const tableStart = top === undefined || top.first === lines[0] ? this.#start : top.first.start;
    return { delimiter, comment, dialect, skipped: countLineEnds(text.bytes, text.start, tableStart), top };
  }

  #startsComments(marker: string, delimiter: string): boolean {
    if (marker === "" || marker.startsWith(delimiter)) return false;
    const lines = this.#linesWith(delimiter, "");
    const rest = lines.at(-1)?.end ?? this.#text.end;
    const later = markedLines(this.#text, rest, marker, this.#dialect(delimiter, ""), this.#charset);
    const others = this.#linesWith(delimiter, marker);
    return areComments(marker, lines, others, later, delimiter === " ", this.#options.header);
  }

  #needsMore(lines: readonly Line[]): boolean {
    const { start, end, isLast } = this.#text;
    if (isLast || lines.length >= 3 || lines.some(({ breakage }) => breakage !== undefined)) return false;
    if (end - start < MAX_SAMPLE || lines.length > 0) return end - start < MAX_SAMPLE;
    throw new LimitError(`${this.#operation}: the first ${MAX_SAMPLE} bytes have no row`, MAX_SAMPLE);
  }

  #front(): string {
    return readLatin1(this.#text.bytes, this.#start, Math.min(this.#text.end, this.#start + 256));
  }

  /** Passes over a first line such as `sep=;`, which spreadsheets heed, and gives its delimiter. */
  #takeDeclaration(): string | undefined {
    const match = this.#options.skipLines ? null : /^("?)sep=([^"\r\n\x80-\xff])\1\2*(\r\n?|\n)/i.exec(this.#front());
    this.#start += match?.[0].length ?? 0;
    return match?.[2];
  }

  #findDelimiter(marker: string): string {
    const text = this.#text;
    const search = (): readonly [string, boolean] => {
      // The cells themselves may start with the marker.
      const comment = marker && this.#linesWith(",", marker).length > 0 ? marker : "";
      const linesWith = (delimiter: string): readonly Line[] => this.#linesWith(delimiter, comment);
      const { fill = false, decimal, thousands } = this.#options;
      return findDelimiter({ text, enough: this.#enough, fill, marks: [decimal, thousands], linesWith });
    };
    const [delimiter, isSettled] = search();
    if (isSettled) return delimiter;
    this.#most = MOST_LINES;
    this.#lines.clear();
    return search()[0];
  }

  #dialect(delimiter: string, comment: string): Dialect {
    const encode = (option: string): Uint8Array => this.#charset.encode(this.#operation, option);
    return { delimiter: encode(delimiter), comment: encode(comment), missing: this.#missing };
  }

  #linesWith(delimiter: string, comment: string): readonly Line[] {
    const key = `${delimiter}"${comment}`;
    const dialect = this.#dialect(delimiter, comment);
    const lines = this.#lines.get(key) ?? readLines(this.#text, this.#start, dialect, this.#charset, this.#most);
    this.#lines.set(key, lines);
    return lines;
  }

  #faultOf({ start, breakage = "too long" }: Line, dialect: Dialect): Error {
    const text = this.#text;
    const scanner = new RowScanner(dialect);
    scanner.scan(text.bytes, start, text.end, text.isLast);
    return brokenRow(breakage, text.placeOf(scanner.next), text.bytes[scanner.next] === QUOTE);
  }
}
