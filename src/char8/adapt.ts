// Between one-unit strings and bytes.
import {
  checkFunction,
  checkIterable,
  checkPair,
  isSequence,
  outOfRange,
  wrongType,
  type AnyByteSequence,
  type ByteLike,
  type ByteSequence,
  type ByteString,
  type Combine,
  type Predicate,
  type ShortByteString,
  type Unfold,
} from "../core/index.js";
import { own, setOf, strict, type ByteClass } from "../strict/index.js";

/** A list result: a lazy iterable for a lazy value, and an array for the others. */
export type ListOf<S, Item> = S extends ByteString | ShortByteString | Uint8Array | string ? Item[] : Iterable<Item>;

/** The type of a piece of `S`: its own if it is a byte string, and strict for a string or a `Uint8Array`. */
// A lookup, unlike a conditional type, is still known to be an `S` where `S` is a type parameter of the caller.
export type SequenceOf<S> =
  | Extract<S, AnyByteSequence>
  | { known: never; unknown: AnyByteSequence; plain: ByteString }[S extends AnyByteSequence
      ? "known"
      : S extends ByteSequence
        ? "unknown"
        : "plain"];

/** A test on one character. */
export type CharPredicate = (char: string) => boolean;

/** Combines two characters into a third. */
export type CharCombine = (left: string, right: string) => string;

/** Any `ByteLike` as a byte string. What is mutable is copied, as results share it. */
export function sequence<S extends ByteLike>(operation: string, value: S): ByteSequence<SequenceOf<S>> {
  return (isSequence(value) ? value : strict(own(operation, value))) as unknown as ByteSequence<SequenceOf<S>>;
}

export function charOf(byte: number): string {
  return String.fromCharCode(byte);
}

export function maybeChar(byte: number | undefined): string | undefined {
  return byte === undefined ? undefined : charOf(byte);
}

export function byteOf(operation: string, char: string): number {
  if (typeof char !== "string") throw wrongType(operation, "a string of one character", char);
  if (char.length === 1 && char.charCodeAt(0) <= 0xff) return char.charCodeAt(0);
  throw outOfRange(operation, "one character from U+0000 to U+00FF", char);
}

export function onChar(operation: string, predicate: CharPredicate): Predicate {
  checkFunction(operation, predicate);
  return setOf(predicate) === undefined ? (byte) => predicate(charOf(byte)) : (predicate as ByteClass);
}

export function onChars<T>(operation: string, f: (left: string, right: string) => T): (a: number, b: number) => T {
  checkFunction(operation, f);
  return (left, right) => f(charOf(left), charOf(right));
}

export function combining(operation: string, f: CharCombine): Combine {
  const combine = onChars(operation, f);
  return (left, right) => byteOf(operation, combine(left, right));
}

export function mapping(operation: string, f: (char: string) => string): (byte: number) => number {
  checkFunction(operation, f);
  return (byte) => byteOf(operation, f(charOf(byte)));
}

export function accumulating<A>(
  operation: string,
  f: (state: A, char: string) => readonly [A, string],
): (state: A, byte: number) => readonly [A, number] {
  checkFunction(operation, f);
  return (state, byte) => {
    const [next, char] = checkPair(operation, f(state, charOf(byte)));
    return [next, byteOf(operation, char)];
  };
}

export function unfolding<Seed>(operation: string, f: Unfold<Seed, string>): Unfold<Seed> {
  checkFunction(operation, f);
  return (seed) => {
    const next = f(seed);
    return next === undefined ? undefined : [byteOf(operation, checkPair(operation, next)[0]), next[1]];
  };
}

export function* bytePairs(pairs: Iterable<readonly [string, string]>): Generator<readonly [number, number]> {
  for (const pair of checkIterable("unzip", pairs)) {
    yield [byteOf("unzip", checkPair("unzip", pair)[0]), byteOf("unzip", pair[1])];
  }
}
