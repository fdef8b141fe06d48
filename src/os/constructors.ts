import { resolveEncoding, type EncodingName, type TextEncoding } from "../char8/index.js";
import {
  checkIterable,
  checkListLength,
  checkString,
  checkUnit,
  clampCount,
  outOfRange,
  type ByteLike,
  type Unfold,
} from "../core/index.js";
import { checkPackedLength, copyPacked } from "../short/index.js";
import { borrow, checkNarrow, strict, unfoldInto } from "../strict/index.js";
import * as classes from "./os-string.js";
import { IS_WINDOWS } from "./platform.js";

/** The static side of `PosixString` and `WindowsString`. Each function is O(result), and copies. */
export interface OsStringConstructor<Self> {
  /** The string of no elements. */
  readonly empty: Self;
  /** One element. */
  readonly singleton: (unit: number) => Self;
  /** The elements of a list. */
  readonly pack: (units: Iterable<number>) => Self;
  /** One element, `count` times. */
  readonly replicate: (count: number, unit: number) => Self;
  /** The elements that `f` gives from a seed, until it gives `undefined`. */
  readonly unfoldr: <Seed>(f: Unfold<Seed>, seed: Seed) => Self;
  /** `unfoldr` for at most `count` elements, with the seed that would go on if `f` has not stopped. */
  readonly unfoldrN: <Seed>(count: number, f: Unfold<Seed>, seed: Seed) => readonly [Self, Seed | undefined];
  /** The parts, one after another. */
  readonly concat: (parts: Iterable<Self | string>) => Self;
  /** The parts, with a separator between each two. */
  readonly intercalate: (separator: Self | string, parts: Iterable<Self | string>) => Self;
  /** A text in UTF-8 on POSIX and UTF-16 on Windows. A lone surrogate is an `EncodingError`. */
  readonly encodeUtf: (text: string) => Self;
  /** Reverses `decodeFS`: on POSIX, U+DC80 to U+DCFF stand for the bytes 0x80 to 0xFF (PEP 383). */
  readonly encodeFS: (text: string) => Self;
  /** `fromBytes` of a text in an encoding. */
  readonly encodeWith: (encoding: EncodingName | TextEncoding, text: string) => Self;
  /** Reverses `toBytes`. An odd number of bytes is no Windows string, and is an `EncodingError`. */
  readonly fromBytes: (bytes: ByteLike) => Self;
  /** Reverses `toKey`. */
  readonly fromKey: (key: string) => Self;
  /** The element for a character: the low bits of its code point, whatever the rest are. */
  readonly unsafeFromChar: (char: string) => number;
  /** The character whose code point is an element. */
  readonly toChar: (unit: number) => string;
  /** Lets `instanceof` tell the two types apart. */
  [Symbol.hasInstance](value: unknown): value is Self;
}

function withStatics<Self extends classes.OsStringBase<Self>>(
  Type: new (packed: string) => Self,
): OsStringConstructor<Self> {
  const empty = new Type("");
  const { maxUnit, utf, fromBytes, encodeFS } = empty.rules;

  function create(operation: string, packed: string): Self {
    checkPackedLength(operation, packed.length);
    return new Type(packed);
  }

  function pack(units: readonly number[]): Self {
    const out = empty.blank(units.length);
    out.bytes.set(units, out.start);
    return empty.seal(out, units.length);
  }

  function replicate(operation: string, count: number, unit: number): Self {
    const char = String.fromCharCode(checkUnit(operation, unit, maxUnit));
    return new Type(copyPacked(char.repeat(checkPackedLength(operation, clampCount(operation, count)))));
  }

  function unfold<Seed>(
    operation: string,
    count: number,
    f: Unfold<Seed>,
    seed: Seed,
  ): readonly [Self, Seed | undefined] {
    const units: number[] = [];
    const out = { push: (unit: number) => checkListLength(operation, units.push(unit)) };
    const next = unfoldInto(operation, out, maxUnit, count, f, seed);
    return [pack(units), next?.[0]];
  }

  function join(operation: string, separator: Self | string, parts: Iterable<Self | string>): Self {
    const between = empty.operand(operation, separator);
    const packed = Array.from(checkIterable(operation, parts), (part) => empty.operand(operation, part));
    checkPackedLength(
      operation,
      packed.reduce((length, part) => length + part.length + between.length, -between.length),
    );
    return new Type(packed.join(between));
  }

  function encode(operation: string, encoding: EncodingName | TextEncoding, text: string): Self {
    const bytes = resolveEncoding(operation, encoding).encode(checkString(operation, text));
    return create(operation, fromBytes(strict(borrow(operation, bytes))));
  }

  const statics: Omit<OsStringConstructor<Self>, typeof Symbol.hasInstance> = {
    empty,
    singleton: (unit) => replicate("singleton", 1, unit),
    pack: (units) => pack(Array.from(checkIterable("pack", units), (unit) => checkUnit("pack", unit, maxUnit))),
    replicate: (count, unit) => replicate("replicate", count, unit),
    unfoldr: (f, seed) => unfold("unfoldr", Infinity, f, seed)[0],
    unfoldrN: (count, f, seed) => unfold("unfoldrN", count, f, seed),
    concat: (parts) => join("concat", empty, parts),
    intercalate: (separator, parts) => join("intercalate", separator, parts),
    encodeUtf: (text) => encode("encodeUtf", utf, text),
    encodeFS: (text) => create("encodeFS", encodeFS(checkString("encodeFS", text))),
    encodeWith: (encoding, text) => encode("encodeWith", encoding, text),
    fromBytes: (bytes) => create("fromBytes", fromBytes(strict(borrow("fromBytes", bytes)))),
    fromKey(key) {
      checkString("fromKey", key);
      return create("fromKey", copyPacked(maxUnit === 0xff ? checkNarrow("fromKey", key, 8) : key));
    },
    unsafeFromChar(char) {
      const code = checkString("unsafeFromChar", char).codePointAt(0);
      if (code === undefined) throw outOfRange("unsafeFromChar", "a character", char);
      return code & maxUnit;
    },
    toChar: (unit) => String.fromCharCode(checkUnit("toChar", unit, maxUnit)),
  };
  return Object.assign(Type, statics) as unknown as OsStringConstructor<Self>;
}

/**
 * A string of bytes, as POSIX systems hold file names.
 * @interface
 */
export type PosixString = classes.PosixString;
/** Makes strings of bytes. */
export const PosixString: OsStringConstructor<PosixString> = /* @__PURE__ */ withStatics(classes.PosixString);

/**
 * A string of 16-bit units, as Windows holds file names.
 * @interface
 */
export type WindowsString = classes.WindowsString;
/** Makes strings of 16-bit units. */
export const WindowsString: OsStringConstructor<WindowsString> = /* @__PURE__ */ withStatics(classes.WindowsString);

/** A `WindowsString` on Windows, and otherwise a `PosixString`. */
export interface OsString extends classes.OsStringBase<OsString> {
  /** Which of the two it is. */
  readonly platform: "posix" | "windows";
}
/** `WindowsString` on Windows, and otherwise `PosixString`. */
export const OsString = (IS_WINDOWS ? WindowsString : PosixString) as unknown as OsStringConstructor<OsString>;

function template<Self>(
  operation: string,
  Type: OsStringConstructor<Self>,
  texts: readonly string[],
  values: (Self | string)[],
): Self {
  return Type.concat(texts.flatMap((text, at) => [checkString(operation, text), ...values.slice(at, at + 1)]));
}

/** A tagged template that makes an `OsString` of text and of other OS strings. O(result), copies. */
export function osstr(texts: TemplateStringsArray, ...values: (OsString | string)[]): OsString {
  return template("osstr", OsString, texts, values);
}

/** A tagged template that makes a `PosixString` of text and of other POSIX strings. O(result), copies. */
export function pstr(texts: TemplateStringsArray, ...values: (PosixString | string)[]): PosixString {
  return template("pstr", PosixString, texts, values);
}
