import { type ByteLike, type Predicate } from "../core/index.js";
import { compareBytes, CR } from "../kernels/index.js";
import { checkGathered, drop, force, gather, MAX_GATHERED, take } from "../lazy/index.js";
import { firstWhere, own, preview, sliceOf, strict, type ByteString } from "../strict/index.js";
import { Delimiter } from "./delimiter.js";
import { NumberReader } from "./number-reader.js";

/** The value of a hex digit, or 16 for any other byte. */
function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x61 + 10 : 16;
}

function withoutCR(bytes: Uint8Array, start: number, end: number): ByteString {
  return sliceOf(bytes, start, end > start && bytes[end - 1] === CR ? end - 1 : end);
}

/** The part of `Get` that reads fields whose end shows in their content. */
export class TextReader extends NumberReader {
  /**
   * The bytes before the next delimiter, which is passed over. If there is none, that is a `DecodeError`. O(result),
   * and shares as `bytes` does.
   */
  until(delimiter: ByteLike): ByteString {
    return this.#before("until", Delimiter.of("until", delimiter));
  }

  /** The next line without its LF or CRLF, one of which must be there. O(result), and shares as `bytes` does. */
  line(): ByteString {
    const { buffer, at } = this;
    const lineEnd = Delimiter.of("line", "\n");
    const found = lineEnd.find(buffer, at, this.end);
    if (found >= 0) {
      this.at = found + 1;
      return withoutCR(buffer, at, found);
    }
    const { bytes, start, end } = this.#beforeAcrossSeams("line", lineEnd);
    return withoutCR(bytes, start, end);
  }

  /** The bytes before the next NUL, which is passed over. O(result), and shares as `bytes` does. */
  bytesNul(): ByteString {
    return this.#before("bytesNul", Delimiter.of("bytesNul", "\0"));
  }

  /** Passes over just these bytes. Any others are a `DecodeError`, with nothing read. O(bytes). */
  expect(bytes: ByteLike): void {
    if (typeof bytes === "string" && this.#startsWithAscii(bytes)) this.at += bytes.length;
    else this.#expectBytes(strict(own("expect", bytes)));
  }

  /** The bytes from here that pass, which may be none. It knows a `byteClass`. O(result), and shares as `bytes` does. */
  takeWhile(predicate: Predicate): ByteString {
    const { buffer: bytes, at: start, end } = this;
    const length = firstWhere("takeWhile", { bytes, start, end }, predicate, false);
    if (start + length === end) return this.bytes(this.#lengthWhile(predicate, length));
    this.at = start + length;
    return sliceOf(bytes, start, start + length);
  }

  /** One or more ASCII digits with no sign, up to 2^53 - 1. Anything else is a `DecodeError`. O(digits). */
  decimal(): number {
    return this.#digits(10, "decimal");
  }

  /** `decimal` in base 16, in either case and with no `0x`. O(digits). */
  hexadecimal(): number {
    return this.#digits(16, "hexadecimal");
  }

  #before(operation: string, delimiter: Delimiter): ByteString {
    const { buffer, at } = this;
    const found = delimiter.find(buffer, at, this.end);
    if (found < 0) return this.#beforeAcrossSeams(operation, delimiter);
    this.at = found + delimiter.width;
    return sliceOf(buffer, at, found);
  }

  #beforeAcrossSeams(operation: string, delimiter: Delimiter): ByteString {
    let length = 0;
    let matched = 0;
    for (let cell = force(this.visible()); cell !== undefined; cell = force(cell.tail)) {
      const { bytes, start, end } = cell.head;
      const after = delimiter.searcher.feed(bytes, start, end, matched);
      if (after >= 0) return this.bytes(length + after - start).dropEnd(delimiter.width);
      matched = -1 - after;
      checkGathered(operation, (length += end - start), MAX_GATHERED);
    }
    const needed = length + delimiter.width - matched;
    if (operation === "bytesNul") throw this.tooShort(needed, length);
    throw this.error(
      `${operation}: no ${delimiter.toString()} in the ${length} bytes there`,
      this.offset,
      needed,
      length,
    );
  }

  /** Whether a text is ASCII and comes next in this chunk, which spares encoding it. */
  #startsWithAscii(text: string): boolean {
    const { buffer, at } = this;
    if (text.length > this.end - at) return false;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code !== buffer[at + index] || code > 0x7f) return false;
    }
    return true;
  }

  #expectBytes(expected: ByteString): void {
    const { length, bytes, start } = expected;
    if (length <= this.end - this.at && compareBytes(this.buffer, this.at, bytes, start, length) === 0) {
      this.at += length;
      return;
    }
    const found = gather("expect", take(this.visible(), length), MAX_GATHERED);
    if (!found.equals(expected)) {
      const problem = `expected ${preview(expected)}, found ${found.isEmpty() ? "the end" : preview(found)}`;
      throw this.error(problem, this.offset, ...(found.length < length ? [length, found.length] : []));
    }
    this.skip(length);
  }

  /** How many bytes from here pass, when the first `length` are known to. */
  #lengthWhile(predicate: Predicate, length: number): number {
    for (let cell = force(drop(this.visible(), length)); cell !== undefined; cell = force(cell.tail)) {
      const passed = cell.head.takeWhile(predicate).length;
      checkGathered("takeWhile", (length += passed), MAX_GATHERED);
      if (passed < cell.head.length) break;
    }
    return length;
  }

  #digits(base: number, name: string): number {
    const start = this.offset;
    let value = 0;
    do {
      const { buffer, end } = this;
      let { at } = this;
      for (let digit; at < end && (digit = digitValue(buffer[at])) < base; at++) {
        // The cursor stops at the digit that is too many, wherever the chunks end.
        if ((value = value * base + digit) > Number.MAX_SAFE_INTEGER) break;
      }
      this.at = at;
      if (value > Number.MAX_SAFE_INTEGER) throw this.error(`a ${name} number past 2^53 - 1`, start);
    } while (this.at === this.end && this.#nextChunk());
    if (this.offset === start) throw this.#noDigit(name);
    return value;
  }

  #noDigit(name: string): Error {
    const found = this.isEmpty() ? "the end" : preview(sliceOf(this.buffer, this.at, this.at + 1));
    return this.error(`expected a ${name} digit, found ${found}`, this.offset);
  }

  /** Goes from the end of a chunk to the next, if there is one. */
  #nextChunk(): boolean {
    if (this.isEmpty()) return false;
    this.need(1);
    return true;
  }
}
