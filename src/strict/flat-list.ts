import {
  badIndex,
  checkInteger,
  checkUnit,
  clampCount,
  emptyInput,
  secondArgument,
  type Combine,
  type Predicate,
  type UnitSequence,
} from "../core/index.js";
import { firstPieces } from "./familiar.js";
import type { Span, Units } from "./span.js";
import * as loops from "./traverse.js";

/**
 * The list operations of every type that is held in one piece: strict and short byte strings, and OS strings.
 * Each is written once here, over the few primitives that say how a type stores its elements.
 */
export abstract class FlatList<Self, Operand> implements UnitSequence<Self, Operand> {
  abstract get length(): number;

  /** @internal The greatest element. */
  abstract get maxUnit(): number;
  /** @internal The element at an index in range. */
  abstract unitAt(index: number): number;
  /** @internal The elements between two indices in range. */
  abstract piece(from: number, to: number): Self;
  /** @internal The elements in memory, for reading. */
  abstract units(): Span<Units>;
  /** @internal New memory for `seal`. */
  abstract blank(length: number): Span<Units>;
  /** @internal A value of the first `length` elements written to a `blank`. */
  abstract seal(written: Span<Units>, length: number): Self;
  /** @internal The length of a prefix, or of a suffix, if it is one. */
  abstract affixLength(operation: string, affix: Operand, atEnd: boolean): number | undefined;
  /** @internal The index of the first match. */
  abstract locate(operation: string, needle: Operand): number | undefined;

  abstract append(other: Operand): Self;
  abstract equals(other: Operand): boolean;
  abstract compare(other: Operand): -1 | 0 | 1;
  abstract count(unit: number): number;
  abstract elemIndex(unit: number, from?: number): number | undefined;
  abstract elemIndices(unit: number): number[];
  abstract isPrefixOf(other: Operand): boolean;
  abstract isSuffixOf(other: Operand): boolean;
  abstract isInfixOf(other: Operand): boolean;

  isEmpty(): boolean {
    return this.length === 0;
  }

  head(): number {
    if (this.length === 0) throw emptyInput("head");
    return this.unitAt(0);
  }

  last(): number {
    if (this.length === 0) throw emptyInput("last");
    return this.unitAt(this.length - 1);
  }

  tail(): Self {
    if (this.length === 0) throw emptyInput("tail");
    return this.piece(1, this.length);
  }

  init(): Self {
    if (this.length === 0) throw emptyInput("init");
    return this.piece(0, this.length - 1);
  }

  uncons(): readonly [number, Self] | undefined {
    return this.length === 0 ? undefined : [this.unitAt(0), this.piece(1, this.length)];
  }

  unsnoc(): readonly [Self, number] | undefined {
    return this.length === 0 ? undefined : [this.init(), this.last()];
  }

  cons(unit: number): Self {
    return this.extend(checkUnit("cons", unit, this.maxUnit), 0, 1);
  }

  snoc(unit: number): Self {
    return this.extend(checkUnit("snoc", unit, this.maxUnit), this.length, 0);
  }

  index(index: number): number {
    if (checkInteger("index", index) >= 0 && index < this.length) return this.unitAt(index);
    throw badIndex("index", index, this.length);
  }

  indexMaybe(index: number): number | undefined {
    return checkInteger("indexMaybe", index) >= 0 && index < this.length ? this.unitAt(index) : undefined;
  }

  unpack(): number[] {
    return loops.unpack(this.units());
  }

  /** Walks the elements. O(1) for each. */
  [Symbol.iterator](): IterableIterator<number> {
    return new loops.UnitIterator(this.units());
  }

  map(f: (unit: number) => number): Self {
    const out = this.blank(this.length);
    loops.mapInto(out, this.units(), f, this.maxUnit);
    return this.seal(out, this.length);
  }

  reverse(): Self {
    const out = this.blank(this.length);
    loops.reverseInto(out, this.units());
    return this.seal(out, this.length);
  }

  filter(predicate: Predicate): Self {
    const out = this.blank(this.length);
    return this.seal(out, loops.sift("filter", this.units(), predicate, out));
  }

  partition(predicate: Predicate): readonly [Self, Self] {
    const passed = this.blank(this.length);
    const failed = this.blank(this.length);
    const count = loops.sift("partition", this.units(), predicate, passed, failed);
    return [this.seal(passed, count), this.seal(failed, this.length - count)];
  }

  foldl<A>(f: (accumulator: A, unit: number) => A, initial: A): A {
    return loops.foldl(this.units(), f, initial);
  }

  foldl1(f: Combine): number {
    return loops.foldl1(this.units(), f, this.maxUnit);
  }

  foldr<A>(f: (unit: number, accumulator: A) => A, initial: A): A {
    return loops.foldr(this.units(), f, initial);
  }

  foldr1(f: Combine): number {
    return loops.foldr1(this.units(), f, this.maxUnit);
  }

  any(predicate: Predicate): boolean {
    return loops.firstWhere("any", this.units(), predicate, true) < this.length;
  }

  all(predicate: Predicate): boolean {
    return loops.firstWhere("all", this.units(), predicate, false) === this.length;
  }

  take(count: number): Self {
    return this.piece(0, clampCount("take", count, this.length));
  }

  takeEnd(count: number): Self {
    return this.piece(this.length - clampCount("takeEnd", count, this.length), this.length);
  }

  drop(count: number): Self {
    return this.piece(clampCount("drop", count, this.length), this.length);
  }

  dropEnd(count: number): Self {
    return this.piece(0, this.length - clampCount("dropEnd", count, this.length));
  }

  splitAt(count: number): readonly [Self, Self] {
    return this.cutAt(clampCount("splitAt", count, this.length));
  }

  takeWhile(predicate: Predicate): Self {
    return this.piece(0, loops.firstWhere("takeWhile", this.units(), predicate, false));
  }

  takeWhileEnd(predicate: Predicate): Self {
    return this.piece(loops.afterLastWhere("takeWhileEnd", this.units(), predicate, false), this.length);
  }

  dropWhile(predicate: Predicate): Self {
    return this.piece(loops.firstWhere("dropWhile", this.units(), predicate, false), this.length);
  }

  dropWhileEnd(predicate: Predicate): Self {
    return this.piece(0, loops.afterLastWhere("dropWhileEnd", this.units(), predicate, false));
  }

  span(predicate: Predicate): readonly [Self, Self] {
    return this.cutAt(loops.firstWhere("span", this.units(), predicate, false));
  }

  spanEnd(predicate: Predicate): readonly [Self, Self] {
    return this.cutAt(loops.afterLastWhere("spanEnd", this.units(), predicate, false));
  }

  break(predicate: Predicate): readonly [Self, Self] {
    return this.cutAt(loops.firstWhere("break", this.units(), predicate, true));
  }

  breakEnd(predicate: Predicate): readonly [Self, Self] {
    return this.cutAt(loops.afterLastWhere("breakEnd", this.units(), predicate, true));
  }

  stripPrefix(prefix: Operand): Self | undefined {
    const length = this.affixLength("stripPrefix", prefix, false);
    return length === undefined ? undefined : this.piece(length, this.length);
  }

  stripSuffix(suffix: Operand): Self | undefined {
    const length = this.affixLength("stripSuffix", suffix, true);
    return length === undefined ? undefined : this.piece(0, this.length - length);
  }

  split(separator: number, limit?: number): Self[];
  split(separator: number, limit?: number, third?: unknown): Self[] {
    const separators = this.elemIndices(checkUnit("split", separator, this.maxUnit));
    return firstPieces("split", this.piecesBetween(separators, 1), secondArgument(limit, third));
  }

  splitWith(predicate: Predicate): Self[] {
    return this.piecesBetween(loops.allWhere("splitWith", this.units(), predicate), 1);
  }

  breakSubstring(needle: Operand): readonly [Self, Self] {
    return this.cutAt(this.locate("breakSubstring", needle) ?? this.length);
  }

  elem(unit: number): boolean {
    return this.elemIndex(checkUnit("elem", unit, this.maxUnit)) !== undefined;
  }

  find(predicate: Predicate): number | undefined {
    return this.indexMaybe(loops.firstWhere("find", this.units(), predicate, true));
  }

  findIndex(predicate: Predicate): number | undefined {
    const index = loops.firstWhere("findIndex", this.units(), predicate, true);
    return index < this.length ? index : undefined;
  }

  findIndices(predicate: Predicate): number[] {
    return loops.allWhere("findIndices", this.units(), predicate);
  }

  /** @internal */
  cutAt(index: number): readonly [Self, Self] {
    return [this.piece(0, index), this.piece(index, this.length)];
  }

  /** @internal The pieces around separators of one width, at rising indices. It reuses their array for the result. */
  piecesBetween(separators: number[], width: number): Self[] {
    if (this.length === 0) return [];
    const pieces: (number | Self)[] = separators;
    separators.push(this.length);
    for (let index = 0, from = 0; index < pieces.length; index++) {
      const to = separators[index];
      pieces[index] = this.piece(from, to);
      from = to + width;
    }
    return pieces as Self[];
  }

  /** @internal */
  private extend(unit: number, unitIndex: number, restIndex: number): Self {
    const { bytes, start, end } = this.units();
    const out = this.blank(this.length + 1);
    out.bytes.set(bytes.subarray(start, end), out.start + restIndex);
    out.bytes[out.start + unitIndex] = unit;
    return this.seal(out, this.length + 1);
  }
}
