/** A test on one element. */
export type Predicate = (unit: number) => boolean;

/** Combines two elements into a third. */
export type Combine = (left: number, right: number) => number;

/** Gives the next element and the next seed, or `undefined` to stop. */
export type Unfold<Seed, Unit = number> = (seed: Seed) => readonly [Unit, Seed] | undefined;

/**
 * The list operations that hold for elements of any width. `Operand` is what a needle or a prefix may be.
 *
 * Costs are those of a strict value of length n, with an operand of length m. Where a result *shares*, a short value
 * copies it instead. The cost on a lazy value follows from the last words of each:
 *
 * | words | where its bytes are at hand | where they are deferred |
 * | --- | --- | --- |
 * | *seeks* | O(log chunks), and it reads only what it gives | O(chunks) up to the place |
 * | *from the end* | as on a strict value | O(n), and it does not return on an infinite value |
 * | *needs the end* | O(n) | the same, and it does not return on an infinite value |
 * | *lazy* | it does the work as the result is read | the same |
 * | none of these | as on a strict value | the same: it stops at its answer |
 */
export interface UnitSequence<Self, Operand> extends Iterable<number> {
  /** The number of elements. O(1); from the end. */
  readonly length: number;
  /** Whether there is no element. O(1). */
  isEmpty(): boolean;
  /** The first element, or a `RangeError` when empty. O(1). */
  head(): number;
  /** The last element, or a `RangeError` when empty. O(1); from the end. */
  last(): number;
  /** All but the first element, or a `RangeError` when empty. O(1), shares. */
  tail(): Self;
  /** All but the last element, or a `RangeError` when empty. O(1), shares. */
  init(): Self;
  /** `[head, tail]`, or `undefined` when empty. O(1), shares. */
  uncons(): readonly [number, Self] | undefined;
  /** `[init, last]`, or `undefined` when empty. O(1), shares; from the end. */
  unsnoc(): readonly [Self, number] | undefined;
  /** Puts an element in front. O(n), copies; lazy, and then O(1). */
  cons(unit: number): Self;
  /** Puts an element at the end. O(n), copies; lazy, and then O(1). */
  snoc(unit: number): Self;
  /** This value, then the other. O(n + m), copies; lazy, and then O(1) and shares. */
  append(other: Operand): Self;
  /** The element at an index, or a `RangeError` when there is none. O(1); seeks. */
  index(index: number): number;
  /** The element at an index, or `undefined` when there is none. O(1); seeks. */
  indexMaybe(index: number): number | undefined;
  /** The elements as a list. O(n), copies; lazy. */
  unpack(): Iterable<number>;
  /** Whether the contents are the same. O(n). */
  equals(other: Operand): boolean;
  /** Orders by the first element that differs, then by length. O(n). */
  compare(other: Operand): -1 | 0 | 1;

  /** Applies a function to each element. Its result wraps to an element. O(n), copies; lazy. */
  map(f: (unit: number) => number): Self;
  /** The elements, last first. O(n), copies; needs the end. */
  reverse(): Self;
  /** The elements that pass. O(n), copies; lazy. */
  filter(predicate: Predicate): Self;
  /** The elements that pass, and those that fail. O(n), copies; lazy. */
  partition(predicate: Predicate): readonly [Self, Self];

  /** Folds from the first element. O(n); needs the end. */
  foldl<A>(f: (accumulator: A, unit: number) => A, initial: A): A;
  /** `foldl` from the head, or a `RangeError` when empty. Each result wraps to an element. O(n); needs the end. */
  foldl1(f: Combine): number;
  /** Folds from the last element. O(n); needs the end. */
  foldr<A>(f: (unit: number, accumulator: A) => A, initial: A): A;
  /** `foldr` from the last, or a `RangeError` when empty. Each result wraps to an element. O(n); needs the end. */
  foldr1(f: Combine): number;
  /** Whether some element passes. O(n). */
  any(predicate: Predicate): boolean;
  /** Whether every element passes. O(n). */
  all(predicate: Predicate): boolean;
  /** How often an element occurs. O(n); needs the end. */
  count(unit: number): number;

  /** The first `count` elements, or all if there are fewer. O(1), shares; seeks, lazily. */
  take(count: number): Self;
  /** The last `count` elements, or all if there are fewer. O(1), shares; from the end. */
  takeEnd(count: number): Self;
  /** All but the first `count` elements. O(1), shares; seeks, lazily. */
  drop(count: number): Self;
  /** All but the last `count` elements. O(1), shares; seeks, lazily. */
  dropEnd(count: number): Self;
  /** `[take(count), drop(count)]`. O(1), shares; seeks, lazily. */
  splitAt(count: number): readonly [Self, Self];
  /** The longest prefix whose elements pass. O(prefix), shares; lazy. */
  takeWhile(predicate: Predicate): Self;
  /** The longest suffix whose elements pass. O(suffix), shares; from the end. */
  takeWhileEnd(predicate: Predicate): Self;
  /** What `takeWhile` leaves. O(prefix), shares; lazy. */
  dropWhile(predicate: Predicate): Self;
  /** What `takeWhileEnd` leaves. O(suffix), shares; lazy. */
  dropWhileEnd(predicate: Predicate): Self;
  /** `[takeWhile(predicate), dropWhile(predicate)]`. O(prefix), shares; lazy. */
  span(predicate: Predicate): readonly [Self, Self];
  /** `[dropWhileEnd(predicate), takeWhileEnd(predicate)]`. O(suffix), shares; from the end. */
  spanEnd(predicate: Predicate): readonly [Self, Self];
  /** Cuts before the first element that passes. O(prefix), shares; lazy. */
  break(predicate: Predicate): readonly [Self, Self];
  /** Cuts after the last element that passes. O(suffix), shares; from the end. */
  breakEnd(predicate: Predicate): readonly [Self, Self];
  /** What follows a prefix, or `undefined` when it is not one. O(m), shares. */
  stripPrefix(prefix: Operand): Self | undefined;
  /** What precedes a suffix, or `undefined` when it is not one. O(m), shares; from the end. */
  stripSuffix(suffix: Operand): Self | undefined;
  /**
   * The pieces between separators, empty ones included. An empty value has no pieces. As on strings, a `limit` keeps
   * only that many. O(n), shares; lazy.
   */
  split(separator: number, limit?: number): Iterable<Self>;
  /** `split` at each element that passes. O(n), shares; lazy. */
  splitWith(predicate: Predicate): Iterable<Self>;
  /** Cuts before the first match. With no match the second half is empty. O(n + m), shares; lazy. */
  breakSubstring(needle: Operand): readonly [Self, Self];

  /** Whether an element occurs. O(n). */
  elem(unit: number): boolean;
  /** The first element that passes. O(n). */
  find(predicate: Predicate): number | undefined;
  /** The first index of an element, at or after `from`. O(n). */
  elemIndex(unit: number, from?: number): number | undefined;
  /** Every index of an element, in order. O(n); lazy. */
  elemIndices(unit: number): Iterable<number>;
  /** The index of the first element that passes. O(n). */
  findIndex(predicate: Predicate): number | undefined;
  /** The index of every element that passes, in order. O(n); lazy. */
  findIndices(predicate: Predicate): Iterable<number>;
  /** Whether the other value starts with this one. O(n). */
  isPrefixOf(other: Operand): boolean;
  /** Whether the other value ends with this one. O(n); from the end. */
  isSuffixOf(other: Operand): boolean;
  /** Whether the other value holds this one. O(n + m); needs the end of this value. */
  isInfixOf(other: Operand): boolean;
}
