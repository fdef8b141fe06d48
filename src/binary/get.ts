import { checkFunction, checkListLength, checkString, DecodeError } from "../core/index.js";
import { BitGet } from "./bit-get.js";
import { TextReader } from "./text-reader.js";

/** A function that reads a value from a cursor. */
export type Parser<T> = (get: Get) => T;

/** One of two things. By custom, `left` is the failure. */
export type Either<Left, Right> = { readonly left: Left } | { readonly right: Right };

/**
 * A cursor over binary input of any of the three types. It reads straight from a chunk, copies only across a seam, and
 * forces only the chunks that it needs. Input that is too short is a `DecodeError`.
 *
 * The methods that take a parser cost O(1) beside what it does. They may nest 1000 deep; more is a `LimitError`.
 *
 * @example
 * const [name] = runGet((get) => get.bytes(get.word8()), "\x02hi!"); // "hi"
 */
export class Get extends TextReader {
  /** Runs a parser, and then goes back to where it started. */
  lookAhead<T>(parser: Parser<T>): T {
    return this.rewindIf(parser, () => true);
  }

  /** `lookAhead`, which goes back only if the result is `undefined`. */
  lookAheadM<T>(parser: Parser<T | undefined>): T | undefined {
    return this.rewindIf(parser, (result) => result === undefined);
  }

  /** `lookAhead`, which goes back only if the result is a `left`. */
  lookAheadE<E extends Either<unknown, unknown>>(parser: Parser<E>): E {
    return this.rewindIf(parser, (result) => "left" in result);
  }

  /** The result of a parser; or, if that is a `DecodeError`, `undefined` with nothing read. */
  optional<T>(parser: Parser<T>): T | undefined {
    const result = this.attempt(parser);
    return result instanceof DecodeError ? undefined : result[0];
  }

  /** The result of the first parser that succeeds. If none does, it throws the error that came furthest. */
  oneOf<Parsers extends readonly Parser<unknown>[]>(...parsers: Parsers): ReturnType<Parsers[number]> {
    let furthest: DecodeError | undefined;
    for (const parser of parsers) {
      const result = this.attempt(parser);
      if (!(result instanceof DecodeError)) return result[0] as ReturnType<Parsers[number]>;
      if (furthest === undefined || result.offset >= furthest.offset) furthest = result;
    }
    throw furthest ?? this.error("oneOf has no parser", this.offset);
  }

  /** The results of a parser until it fails or reads nothing. What it read that last time is left unread. */
  zeroOrMore<T>(parser: Parser<T>): T[] {
    return this.repeat(parser, []);
  }

  /** `zeroOrMore`, where the first failure is thrown. */
  oneOrMore<T>(parser: Parser<T>): T[] {
    return this.repeat(parser, [this.nested(parser, 0)]);
  }

  /** Runs a parser on just the next `count` bytes. If it leaves any of them, that is a `DecodeError`. */
  isolate<T>(count: number, parser: Parser<T>): T {
    const end = this.offset + this.checkCount("isolate", count);
    const outer = this.narrow(count);
    try {
      const result = this.nested(parser);
      const left = end - this.offset;
      if (left === 0) return result;
      const there = this.remaining();
      throw there < left
        ? this.tooShort(left, there)
        : this.error(`${left} of ${count} isolated bytes are left over`, this.offset);
    } finally {
      this.limitTo(outer);
    }
  }

  /** Runs a parser with a name, which joins the `path` of its errors. */
  label<T>(name: string, parser: Parser<T>): T {
    return this.nested(parser, checkString("label", name));
  }

  /** Runs a parser of bits from here, and goes on at the next whole byte. */
  bits<T>(parser: (bits: BitGet) => T): T {
    return checkFunction("bits", parser)(new BitGet(this));
  }

  /** @internal */
  private nested<T>(parser: Parser<T>, step?: string | number): T {
    const level = this.trail.enter(step);
    try {
      return checkFunction("Get", parser)(this);
    } finally {
      this.trail.depth = level;
    }
  }

  /** @internal */
  private rewindIf<T>(parser: Parser<T>, rewinds: (result: T) => boolean): T {
    const start = this.save();
    const result = this.nested(parser);
    if (rewinds(result)) this.restore(start);
    return result;
  }

  /** @internal The result in a box, or the error with nothing read. */
  private attempt<T>(parser: Parser<T>, step?: number): readonly [T] | DecodeError {
    const start = this.save();
    try {
      return [this.nested(parser, step)];
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.restore(start);
      return error;
    }
  }

  /** @internal */
  private repeat<T>(parser: Parser<T>, results: T[]): T[] {
    for (;;) {
      const before = this.offset;
      const result = this.attempt(parser, results.length);
      if (result instanceof DecodeError || this.offset === before) return results;
      checkListLength("zeroOrMore", results.push(result[0]));
    }
  }
}
