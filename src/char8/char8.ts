import { checkString, type ByteLike, type Unfold } from "../core/index.js";
import { ByteString, checkNarrow, encodeLatin1, join, spansOf, strict } from "../strict/index.js";
import { byteOf, bytePairs, unfolding } from "./adapt.js";

export * from "./common.js";

/** One byte for each character. A character above U+00FF is a `RangeError`. O(n), copies. */
export function pack(text: string): ByteString {
  return strict(encodeLatin1(checkNarrow("pack", checkString("pack", text), 8)));
}

/** One character. O(1). */
export function singleton(char: string): ByteString {
  return ByteString.singleton(byteOf("singleton", char));
}

/** One character, `count` times. O(count). */
export function replicate(count: number, char: string): ByteString {
  return ByteString.replicate(count, byteOf("replicate", char));
}

/** The characters that `f` gives from a seed, until it gives `undefined`. O(result). */
export function unfoldr<Seed>(f: Unfold<Seed, string>, seed: Seed): ByteString {
  return ByteString.unfoldr(unfolding("unfoldr", f), seed);
}

/** `unfoldr` for at most `count` characters, with the seed that would go on if `f` has not stopped. O(result). */
export function unfoldrN<Seed>(
  count: number,
  f: Unfold<Seed, string>,
  seed: Seed,
): readonly [ByteString, Seed | undefined] {
  return ByteString.unfoldrN(count, unfolding("unfoldrN", f), seed);
}

/** The first characters of some pairs, and the second ones. O(n), copies. */
export function unzip(pairs: Iterable<readonly [string, string]>): readonly [ByteString, ByteString] {
  return ByteString.unzip(bytePairs(pairs));
}

/** The lines, each followed by an LF. O(result), copies. */
export function unlines(lines: Iterable<ByteLike>): ByteString {
  const spans = spansOf("unlines", lines);
  spans.push(ByteString.empty);
  return strict(join(spans, singleton("\n")));
}

/** The words, with a space between each two. O(result), copies. */
export function unwords(words: Iterable<ByteLike>): ByteString {
  return strict(join(spansOf("unwords", words), singleton(" ")));
}
