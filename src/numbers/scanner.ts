import type { ByteLike, TextPlace } from "../core/index.js";
import {
  CR,
  isContinuation,
  isLineEndByte,
  isSpaceByte,
  LF,
  parseInteger,
  parseNumber,
  toBigInt,
  type NumberSyntax,
} from "../kernels/index.js";
import { Accumulator, ByteString, own, strict, type Span } from "../strict/index.js";
import { badScannerToken, MAX_TOKEN, tokenTooLong } from "./faults.js";
import { DOUBLES, INTEGERS, ReadAhead } from "./read-ahead.js";
import { walksOver, type NumberSource } from "./source.js";
import { TextInput } from "./text-input.js";

const parsed = /* @__PURE__ */ new Float64Array(1);

/**
 * A cursor over the tokens of a text, which white space separates. Each method gives `undefined` at the end.
 * A token of the wrong kind is a `ParseError`, and stays to be read by another method.
 */
export class Scanner {
  readonly #chunks: Iterator<ByteLike>;
  readonly #input = new TextInput();
  #ahead = new ReadAhead();
  #bytes: Uint8Array = ByteString.empty.bytes;
  #at = 0;
  #end = 0;
  /** How far into the chunk the position has been advanced. */
  #counted = 0;
  /** A token that was read and refused. The cursor is at its end. */
  #refused: ByteString | undefined;
  /** Whether `nextLine` ended at a CR, so that an LF belongs to it. */
  #afterCR = false;
  #ended = false;
  /** An error that the scanner cannot go on from. It is thrown again, so that the input never looks shorter. */
  #failure: { readonly error: unknown } | undefined;

  /** @internal */
  constructor(source: NumberSource) {
    this.#chunks = walksOver("scanner", source)();
  }

  /** The next token as an integer within ±(2^53 - 1). O(token). */
  nextInt(): number | undefined {
    return this.#ahead.has(INTEGERS) ? this.#ahead.take() : this.#nextNumber(INTEGERS);
  }

  /** The next token as an integer of any size. O(token). */
  nextInteger(): bigint | undefined {
    if (!this.#seekToken()) return undefined;
    const token = this.#readToken();
    if (parseInteger(token.bytes, token.start, token.end, parsed, 0) < token.end) throw this.#refuse(token, true);
    return toBigInt(token.bytes, token.start, token.end);
  }

  /** The next token as `Number()` gives it. O(token). */
  nextDouble(): number | undefined {
    return this.#ahead.has(DOUBLES) ? this.#ahead.take() : this.#nextNumber(DOUBLES);
  }

  /** The next token. O(token); shares an immutable chunk, and copies across a seam. */
  nextWord(): ByteString | undefined {
    if (!this.#seekToken()) return undefined;
    const word = this.#readToken();
    // Columns count characters, and only a word can put a longer one before a fault.
    let continuations = 0;
    for (let at = word.start; at < word.end; at++) if (isContinuation(word.bytes[at])) continuations++;
    if (continuations > 0) {
      this.#catchUp();
      this.#input.position.column -= continuations;
    }
    return word;
  }

  /**
   * The rest of the current line, without its LF, CRLF or CR. After a line's last token that is empty.
   * O(line); shares an immutable chunk, and copies across a seam.
   */
  nextLine(): ByteString | undefined {
    this.#switchTo();
    if (this.#afterCR && this.#hasByte() && this.#bytes[this.#at] === LF) this.#at++;
    const refused = this.#refused;
    if (refused === undefined && !this.#hasByte()) return undefined;
    const line = this.#readUntil(isLineEndByte, Infinity);
    this.#refused = undefined;
    this.#afterCR = this.#at < this.#end && this.#bytes[this.#at++] === CR;
    return refused?.append(line) ?? line;
  }

  /** Lets the source go before its end, as leaving a `for` loop does. The scanner is then at its end. O(1). */
  close(): void {
    this.#stopPulling();
    this.#at = this.#end;
    this.#refused = undefined;
    this.#chunks.return?.();
  }

  #stopPulling(): void {
    this.#ended = true;
    this.#ahead = new ReadAhead();
  }

  #switchTo(syntax?: NumberSyntax): void {
    this.#at = this.#ahead.switchTo(syntax, this.#bytes, this.#at);
  }

  /** Moves to the start of a token, if there is one. */
  #seekToken(syntax?: NumberSyntax): boolean {
    this.#switchTo(syntax);
    this.#afterCR = false;
    if (this.#refused !== undefined) return true;
    for (; this.#hasByte(); this.#at++) if (!isSpaceByte(this.#bytes[this.#at])) return true;
    return false;
  }

  #nextNumber(syntax: NumberSyntax): number | undefined {
    if (!this.#seekToken(syntax)) return undefined;
    if (this.#refused === undefined) {
      const start = this.#at;
      this.#at = this.#ahead.fill(this.#bytes, start, this.#end, syntax);
      if (this.#at > start) return this.#ahead.take();
      const stop = parseNumber(this.#bytes, start, this.#end, syntax, parsed, 0);
      if (stop < this.#end && isSpaceByte(this.#bytes[stop]) && stop - start <= MAX_TOKEN) {
        this.#ahead.note(stop - start);
        this.#at = stop;
        return parsed[0];
      }
    }
    const token = this.#readToken();
    if (parseNumber(token.bytes, token.start, token.end, syntax, parsed, 0) === token.end) return parsed[0];
    throw this.#refuse(token, syntax.integers);
  }

  #readToken(): ByteString {
    const token = this.#refused ?? this.#readUntil(isSpaceByte, MAX_TOKEN + 1);
    this.#refused = undefined;
    return token.length <= MAX_TOKEN ? token : this.#fail(tokenTooLong(token, this.#placeOf(token)));
  }

  /** Reads up to a byte that passes, or to the end, but no more than `limit` bytes. */
  #readUntil(isEnd: (byte: number) => boolean, limit: number): ByteString {
    let earlier: Accumulator | undefined;
    for (;;) {
      const bytes = this.#bytes;
      const start = this.#at;
      const allowed = start + limit - (earlier?.length ?? 0);
      const stop = Math.min(this.#end, allowed);
      let end = start;
      while (end < stop && !isEnd(bytes[end])) end++;
      this.#at = end;
      const done = end < this.#end || end === allowed;
      if (done && earlier === undefined) return strict({ bytes, start, end });
      (earlier ??= new Accumulator()).append(bytes, start, end);
      if (done || !this.#hasByte()) return strict(earlier.take());
    }
  }

  #hasByte(): boolean {
    while (this.#at === this.#end) if (!this.#nextChunk()) return false;
    return true;
  }

  #nextChunk(): boolean {
    if (this.#failure !== undefined) throw this.#failure.error;
    if (this.#ended) return false;
    this.#catchUp();
    let text: Span;
    try {
      const next = this.#chunks.next();
      if (next.done === true) this.#stopPulling();
      text = next.done === true ? this.#input.finish() : this.#input.decode(own("scanner", next.value));
    } catch (error) {
      this.#fail(error);
    }
    this.#bytes = text.bytes;
    this.#at = this.#counted = text.start;
    this.#end = text.end;
    return true;
  }

  #catchUp(): void {
    this.#input.position.advance(this.#bytes, this.#counted, this.#at);
    this.#counted = this.#at;
  }

  #placeOf(token: Span): TextPlace {
    this.#catchUp();
    return this.#input.position.before(token);
  }

  #refuse(token: ByteString, integers: boolean): Error {
    this.#refused = token;
    return badScannerToken(token, this.#placeOf(token), integers);
  }

  #fail(error: unknown): never {
    this.#failure = { error };
    this.close();
    throw error;
  }
}

/**
 * A cursor over the numbers, words and lines of a text. It pulls a chunk only when it needs one. O(1).
 *
 * @example
 * const input = Char8.scanner("2\nwidth 1.5\n");
 * input.nextInt(); // 2
 */
export function scanner(source: NumberSource): Scanner {
  return new Scanner(source);
}
