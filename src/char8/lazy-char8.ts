import { checkIterable, type ByteLike, type Unfold } from "../core/index.js";
import { append, flatMap, lazy, LazyByteString, listOfParts, prepend, type Chunks } from "../lazy/index.js";
import { byteOf, bytePairs, mapping, unfolding } from "./adapt.js";
import * as Char8 from "./char8.js";

export * from "./common.js";

/** One byte for each character. A character above U+00FF is a `RangeError`. O(n), copies. */
export function pack(text: string): LazyByteString {
  return Char8.pack(text).toLazy();
}

/** One character. O(1). */
export function singleton(char: string): LazyByteString {
  return Char8.singleton(char).toLazy();
}

/** One character, `count` times. O(1), as all the chunks share one buffer. */
export function replicate(count: number, char: string): LazyByteString {
  return LazyByteString.replicate(count, byteOf("replicate", char));
}

/** One character, for ever. O(1). */
export function repeat(char: string): LazyByteString {
  return LazyByteString.repeat(byteOf("repeat", char));
}

/** `first`, `f(first)`, `f(f(first))` and so on for ever. Lazy. */
export function iterate(f: (char: string) => string, first: string): LazyByteString {
  return LazyByteString.iterate(mapping("iterate", f), byteOf("iterate", first));
}

/** The characters that `f` gives from a seed, until it gives `undefined`. `f` must not change the seed. Lazy. */
export function unfoldr<Seed>(f: Unfold<Seed, string>, seed: Seed): LazyByteString {
  return LazyByteString.unfoldr(unfolding("unfoldr", f), seed);
}

/** `unfoldr` for at most `count` characters, with the seed that would go on if `f` has not stopped. O(result), at once. */
export function unfoldrN<Seed>(
  count: number,
  f: Unfold<Seed, string>,
  seed: Seed,
): readonly [LazyByteString, Seed | undefined] {
  return LazyByteString.unfoldrN(count, unfolding("unfoldrN", f), seed);
}

/** The first characters of some pairs, and the second ones. O(n), copies; lazy unless the pairs are an array. */
export function unzip(pairs: Iterable<readonly [string, string]>): readonly [LazyByteString, LazyByteString] {
  const bytes = bytePairs(checkIterable("unzip", pairs));
  return LazyByteString.unzip(Array.isArray(pairs) ? [...bytes] : bytes);
}

/** The lines, each followed by an LF. O(lines), shares; lazy. */
export function unlines(lines: Iterable<ByteLike>): LazyByteString {
  const lineEnd = Char8.singleton("\n");
  return lazy(flatMap(listOfParts("unlines", lines), (line, rest: Chunks) => append(line, prepend(lineEnd, rest))));
}

/** The words, with a space between each two. O(words), shares; lazy. */
export function unwords(words: Iterable<ByteLike>): LazyByteString {
  return LazyByteString.intercalate(" ", checkIterable("unwords", words));
}
