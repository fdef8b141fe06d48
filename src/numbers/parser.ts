import type { TextPlace } from "../core/index.js";
import { CR, isLineEndByte, isSpaceByte, LF, NumberWindow, parseNumber, QUOTE } from "../kernels/index.js";
import { Accumulator, ByteString, strict, type Span } from "../strict/index.js";
import * as faults from "./faults.js";
import type { NumberFormat } from "./options.js";
import type { Position } from "./position.js";

/** What the parser is in the middle of. */
type Mode = "gap" | "token" | "quotes" | "comment";

/** What came last on the current line. */
type Last = "nothing" | "field" | "delimiter";

/** Where every parser puts its numbers when it has no SIMD window. */
let scalarValues = /* @__PURE__ */ new Float64Array(0);

/**
 * The grammar of a text of numbers, as a state machine that may stop and go on at any byte. It hands runs of plain
 * numbers to SIMD where it can, and is complete without it.
 */
export class NumberParser {
  /** The first `count` entries are the numbers of the last block. They last only until some parser reads another block. */
  values: Float64Array<ArrayBuffer> = scalarValues;
  count: number = 0;
  /** When reading by line: the `count` at which each line of the last block ended, blank lines left out. */
  readonly rowEnds: number[] = [];

  readonly #format: NumberFormat;
  readonly #position: Position;
  /** A comma that is both the delimiter and the decimal mark. */
  readonly #ambiguous: boolean;
  /** The part of a token that lay in earlier blocks. */
  readonly #pending = new Accumulator();
  #block: Span = ByteString.empty;
  #mode: Mode = "gap";
  #last: Last = "nothing";
  #lastWasBare = false;
  #linesToSkip: number;
  #skippedCR = false;
  #earlierCount = 0;

  constructor(format: NumberFormat, position: Position) {
    this.#format = format;
    this.#position = position;
    this.#ambiguous = format.delimiter === format.decimalMark;
    this.#linesToSkip = format.skipLines;
  }

  /**
   * Parses the next block, of at most NUMBER_WINDOW_SIZE bytes, and ends the input if that `isLast`. When it throws,
   * `values` has the numbers before the fault.
   */
  parse(block: Span, isLast: boolean): void {
    const { bytes, start, end } = block;
    const { delimiter } = this.#format;
    const window = this.#ambiguous ? undefined : NumberWindow.open(bytes, start, end, this.#format);
    this.#begin(block, window);

    for (let at = this.#skipLines(block); at < end;) {
      const byte = bytes[at];
      if (this.#mode !== "gap") {
        at = this.#mode === "comment" ? this.#skipComment(at) : this.#scanToken(at);
      } else if (byte === delimiter) {
        if (this.#last !== "field") this.#addEmpty(ByteString.empty, at);
        this.#last = "delimiter";
        at++;
      } else if (isSpaceByte(byte)) {
        if (isLineEndByte(byte)) this.#endLine(at);
        at++;
      } else {
        at = this.#readPlain(at, window, isLast);
      }
    }
    if (isLast) this.#finish(end);
    else this.#position.advance(bytes, start, end, window?.countLineEnds());
  }

  #finish(end: number): void {
    if (this.#mode === "token" || this.#mode === "quotes") this.#judge(strict(this.#pending.take()), end);
    this.#endLine(end);
  }

  #begin(block: Span, window: NumberWindow | undefined): void {
    // Each byte may end a field, and so may the end of the input.
    const capacity = block.end - block.start + 2;
    if (window === undefined && scalarValues.length < capacity) scalarValues = new Float64Array(2 * capacity);
    this.values = window?.values ?? scalarValues;
    this.#earlierCount += this.count;
    this.count = 0;
    if (this.#format.byLine) this.rowEnds.length = 0;
    this.#block = block;
  }

  #skipLines({ bytes, start, end }: Span): number {
    let at = start;
    for (; this.#linesToSkip > 0 && at < end; at++) {
      if (bytes[at] === CR || (bytes[at] === LF && !this.#skippedCR)) this.#linesToSkip--;
      this.#skippedCR = bytes[at] === CR;
    }
    return at;
  }

  #skipComment(at: number): number {
    const { bytes, end } = this.#block;
    while (at < end && !isLineEndByte(bytes[at])) at++;
    if (at < end) this.#mode = "gap";
    return at;
  }

  #endLine(at: number): void {
    if (this.#last === "delimiter") this.#addEmpty(ByteString.empty, at);
    if (this.#last !== "nothing" && this.#format.byLine) this.rowEnds.push(this.count);
    this.#last = "nothing";
    this.#lastWasBare = false;
  }

  /** Reads the numbers at `at` if they are plain and whole. Otherwise starts a token. */
  #readPlain(at: number, window: NumberWindow | undefined, isLast: boolean): number {
    const { bytes, end } = this.#block;
    const { delimiter } = this.#format;
    const quoted = bytes[at] === QUOTE && delimiter >= 0;
    if (!quoted && !this.#ambiguous && !this.#lacksDelimiter()) {
      const run = window?.readRun(at, this.count, this.rowEnds) ?? 0;
      const stop = window !== undefined && run > 0 ? window.runEnd : this.#parseNumber(bytes, at, end);
      const whole = stop < end ? isSpaceByte(bytes[stop]) || bytes[stop] === delimiter : isLast;
      if (run > 0 || (whole && stop - at <= faults.MAX_TOKEN)) {
        this.count += Math.max(run, 1);
        this.#last = "field";
        return stop;
      }
    }
    this.#mode = quoted ? "quotes" : "token";
    return this.#scanToken(at, quoted ? at + 1 : at);
  }

  #lacksDelimiter(): boolean {
    return this.#last === "field" && this.#format.delimiter >= 0;
  }

  /** Parses into the next free value. Returns the index after the number, or `start` if there is none that fits. */
  #parseNumber(bytes: Uint8Array, start: number, end: number): number {
    return parseNumber(bytes, start, end, this.#format, this.values, this.count);
  }

  /** Looks from `at` for the end of a token whose part in this block begins at `start`. */
  #scanToken(start: number, at: number = start): number {
    const { bytes, end } = this.#block;
    // One byte past the limit is enough to refuse a token, and is the same byte however the input is cut.
    const limit = start + faults.MAX_TOKEN + 1 - this.#pending.length;
    for (; at < end && at < limit; at++) {
      const byte = bytes[at];
      if (this.#mode === "quotes") {
        if (isLineEndByte(byte)) break;
        if (byte === QUOTE) this.#mode = "token";
      } else if (isSpaceByte(byte) || byte === this.#format.delimiter) break;
    }
    const unfinished = at === end && at < limit;
    if (!unfinished && this.#pending.length === 0) {
      this.#judge(strict({ bytes, start, end: at }), at);
    } else {
      this.#pending.append(bytes, start, at);
      if (!unfinished) this.#judge(strict(this.#pending.take()), at);
    }
    return at;
  }

  /** Takes or refuses a whole token that ends at `at`. */
  #judge(token: ByteString, at: number): void {
    const format = this.#format;
    const quoted = token.unsafeHead() === QUOTE && format.delimiter >= 0;
    const closingQuote = quoted ? (token.elemIndex(QUOTE, 1) ?? token.length) : 0;
    const commentAt = format.comment && token.findSubstring(format.comment, closingQuote);
    this.#mode = commentAt === undefined ? "gap" : "comment";
    if (commentAt === 0) return;

    const field = token.take(commentAt ?? token.length);
    if (field.length > faults.MAX_TOKEN) throw faults.tokenTooLong(field, this.#place(token, at));
    const number =
      quoted && closingQuote === field.length - 1
        ? field.slice(1, -1).dropWhile(isSpaceByte).dropWhileEnd(isSpaceByte)
        : field;
    if (number.length > 0 && this.#parseNumber(number.bytes, number.start, number.end) < number.end) {
      const place = this.#place(token, at);
      const atTop = this.#earlierCount + this.count === 0 || place.line === format.skipLines + 1;
      throw faults.badToken(field, number, place, format, atTop);
    }
    if (this.#lacksDelimiter()) throw faults.missingDelimiter(field, this.#place(token, at), format);
    if (this.#ambiguous && this.#lastWasBare && !quoted) throw faults.ambiguousComma(field, this.#place(token, at));
    if (number.length === 0) this.#addEmpty(token, at);
    else this.count++;
    this.#last = "field";
    this.#lastWasBare = !quoted;
  }

  #addEmpty(token: Span, at: number): void {
    if (this.#format.empty === undefined) throw faults.emptyField(this.#place(token, at));
    this.values[this.count++] = this.#format.empty;
    this.#lastWasBare = false;
  }

  /** The place of a token that ends at `at`. This moves the position, so parsing cannot go on after it. */
  #place(token: Span, at: number): TextPlace {
    this.#position.advance(this.#block.bytes, this.#block.start, at);
    return this.#position.before(token);
  }
}
