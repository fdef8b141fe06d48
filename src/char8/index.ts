// Bytes seen as Latin-1 characters: the operations again, lines, words, and one number at a time.
export type { CharCombine, CharPredicate, ListOf, SequenceOf } from "./adapt.js";
/**
 * Byte strings seen as Latin-1 characters, with lines, words and numbers. Its constructors make strict values. Any other
 * `ByteLike` is first copied into a strict value, in O(n), and a string as UTF-8.
 */
export * as Char8 from "./char8.js";
/** `Char8` with lazy constructors, and `repeat` and `iterate`. */
export * as LazyChar8 from "./lazy-char8.js";
export type { LinesOptions } from "./lines.js";
export type { Read } from "./read-number.js";
export { lines } from "./lines.js";
export { resolveEncoding, unitsToBytes, type EncodingName, type TextEncoding } from "./encodings.js";
