import {
  badIndex,
  checkByte,
  checkFunction,
  checkInteger,
  clampCount,
  converters,
  DIRECT_SOURCE,
  emptyInput,
  INSPECT,
  IS_SEQUENCE,
  type Base64Options,
  type ByteLike,
  type ByteSequence,
  type Combine,
  type DirectSource,
  type Encoding,
  type HexOptions,
  type LazyByteString,
  type Predicate,
  type ShortByteString,
} from "../core/index.js";
import { EMPTY_HASH, hashBytes, type Searcher } from "../kernels/index.js";
import {
  between,
  ByteString,
  compareRanges,
  includesFrom,
  MAX_BASE64_BYTES,
  MAX_HEX_BYTES,
  MAX_SHORT_LENGTH,
  MAX_STRING_LENGTH,
  own,
  preview,
  searcherFor,
  strict,
  wrapping,
  type Ranges,
  type Span,
} from "../strict/index.js";
import { after, drop, FileChunks, prepend, take, type Chunks } from "./chunks.js";
import { Cell, force, Items, settled, walk } from "./list.js";
import * as query from "./query.js";
import { reverseOrder, zip } from "./transform.js";

/** The chunks of an argument. What is mutable is copied. */
export function chunksOf(operation: string, value: ByteLike): Chunks {
  if (value instanceof LazyQueries) return value.chunks;
  return prepend(value instanceof ByteString ? value : strict(own(operation, value)));
}

function replayable<T>(start: () => Iterator<T>): Iterable<T> {
  return { [Symbol.iterator]: start };
}

/** Each operation of `ByteSequence` whose result holds no byte string of the receiver's type. */
type Queries = {
  [
    Name in keyof ByteSequence<0> as ByteSequence<0>[Name] extends ByteSequence<1>[Name] ? Name : never
  ]: ByteSequence<0>[Name];
};

/** The half of `LazyByteString` that answers questions. The other half makes new lazy values. */
export abstract class LazyQueries implements Omit<Queries, "toLazy" | "isSuffixOf" | "isInfixOf"> {
  /** @internal */
  abstract readonly chunks: Chunks;
  /** @internal The length, where it is known without a walk. */
  abstract get size(): number | undefined;
  abstract take(count: number): LazyByteString;
  /** @internal Keeps a length that a walk has found, and returns it. */
  abstract learnSize(size: number): number;

  /** @internal */
  get [IS_SEQUENCE](): true {
    return true;
  }

  get length(): number {
    return this.size ?? this.learnSize(query.sizeOf(this.chunks));
  }

  /** The chunks, none of them empty. O(1), shares; lazy. */
  toChunks(): Iterable<ByteString> {
    return new Items(this.chunks);
  }

  /** Folds over the chunks from the first. O(chunks), shares; needs the end. */
  foldlChunks<A>(f: (accumulator: A, chunk: ByteString) => A, initial: A): A {
    return query.fold(this.chunks, checkFunction("foldlChunks", f), initial);
  }

  /** Folds over the chunks from the last, and so holds them all. O(chunks), shares; needs the end. */
  foldrChunks<A>(f: (chunk: ByteString, accumulator: A) => A, initial: A): A {
    checkFunction("foldrChunks", f);
    return query.fold(reverseOrder(this.chunks), (accumulator, chunk) => f(chunk, accumulator), initial);
  }

  /** Compares the length with a count, and forces at most one byte more than that. O(chunks). */
  compareLength(count: number): -1 | 0 | 1 {
    checkInteger("compareLength", count);
    const length = this.size ?? query.sizeOf(take(this.chunks, count + 1));
    return length < count ? -1 : length > count ? 1 : 0;
  }

  /** Whether no chunk is empty, which holds for every value. O(chunks); needs the end. */
  invariant(): boolean {
    return query.fold(this.chunks, (holds, chunk) => holds && !chunk.isEmpty(), true);
  }

  isEmpty(): boolean {
    return this.size === undefined ? force(this.chunks) === undefined : this.size === 0;
  }

  head(): number {
    return this.first("head").head.unsafeHead();
  }

  last(): number {
    let last = ByteString.empty;
    // The length comes free here, and lets `init` cut with no second walk.
    this.learnSize(query.fold(this.chunks, (length, chunk) => length + (last = chunk).length, 0));
    return last.last();
  }

  index(index: number): number {
    const byte = this.indexMaybe(checkInteger("index", index));
    if (byte === undefined) throw badIndex("index", index, index < 0 ? undefined : this.size);
    return byte;
  }

  indexMaybe(index: number): number | undefined {
    if (checkInteger("indexMaybe", index) < 0 || index >= (this.size ?? Infinity)) return undefined;
    return force(drop(this.chunks, index))?.head.unsafeHead();
  }

  unpack(): Iterable<number> {
    return replayable(() => this[Symbol.iterator]());
  }

  /** Walks the bytes. O(1) for each; lazy. */
  [Symbol.iterator](): IterableIterator<number> {
    return new query.ByteIterator(this.chunks);
  }

  equals(other: ByteLike): boolean {
    return this.order("equals", other) === 0;
  }

  compare(other: ByteLike, ...ranges: Ranges): -1 | 0 | 1 {
    if (ranges.length > 0) return compareRanges(this, other, ranges);
    return this.order("compare", other);
  }

  hash(): number {
    return query.fold(this.chunks, (hash, { bytes, start, end }) => hashBytes(bytes, start, end, hash), EMPTY_HASH);
  }

  zip(other: ByteLike): Iterable<readonly [number, number]> {
    return this.zipped(chunksOf("zip", other), (left, right) => [left, right] as const);
  }

  zipWith<T>(f: (left: number, right: number) => T, other: ByteLike): Iterable<T> {
    return this.zipped(chunksOf("zipWith", other), checkFunction("zipWith", f));
  }

  foldl<A>(f: (accumulator: A, byte: number) => A, initial: A): A {
    checkFunction("foldl", f);
    return query.fold(this.chunks, (accumulator, chunk) => chunk.foldl(f, accumulator), initial);
  }

  foldl1(f: Combine): number {
    const combine = wrapping("foldl1", f, 0xff);
    const cell = this.first("foldl1");
    return query.fold(after(cell, 1), (state, chunk) => chunk.foldl(combine, state), cell.head.unsafeHead());
  }

  foldr<A>(f: (byte: number, accumulator: A) => A, initial: A): A {
    checkFunction("foldr", f);
    return this.foldrChunks((chunk, accumulator) => chunk.foldr(f, accumulator), initial);
  }

  foldr1(f: Combine): number {
    const combine = wrapping("foldr1", f, 0xff);
    const last = force(reverseOrder(this.chunks));
    if (last === undefined) throw emptyInput("foldr1");
    return query.fold(last.tail, (state, chunk) => chunk.foldr(combine, state), last.head.foldr1(combine));
  }

  any(predicate: Predicate): boolean {
    return this.findIndex(checkFunction("any", predicate)) !== undefined;
  }

  all(predicate: Predicate): boolean {
    checkFunction("all", predicate);
    return !this.any((byte) => !predicate(byte));
  }

  maximum(): number {
    return query.fold(this.first("maximum"), (greatest, chunk) => Math.max(greatest, chunk.maximum()), 0);
  }

  minimum(): number {
    return query.fold(this.first("minimum"), (least, chunk) => Math.min(least, chunk.minimum()), 0xff);
  }

  count(byte: number): number {
    checkByte("count", byte);
    return query.fold(this.chunks, (count, chunk) => count + chunk.count(byte), 0);
  }

  elem(byte: number): boolean {
    return this.elemIndex(checkByte("elem", byte)) !== undefined;
  }

  notElem(byte: number): boolean {
    return this.elemIndex(checkByte("notElem", byte)) === undefined;
  }

  find(predicate: Predicate): number | undefined {
    checkFunction("find", predicate);
    for (const chunk of walk(this.chunks)) {
      const byte = chunk.find(predicate);
      if (byte !== undefined) return byte;
    }
    return undefined;
  }

  elemIndex(byte: number, from: number = 0): number | undefined {
    checkByte("elemIndex", byte);
    const skipped = clampCount("elemIndex", from);
    return query.firstIndex(drop(this.chunks, skipped), (chunk) => chunk.elemIndex(byte), skipped);
  }

  elemIndexEnd(byte: number): number | undefined {
    checkByte("elemIndexEnd", byte);
    return query.lastIndex(this.chunks, (chunk) => chunk.elemIndexEnd(byte));
  }

  elemIndices(byte: number): Iterable<number> {
    checkByte("elemIndices", byte);
    return replayable(() => query.allIndices(this.chunks, (chunk) => chunk.elemIndices(byte)));
  }

  findIndex(predicate: Predicate): number | undefined {
    checkFunction("findIndex", predicate);
    return query.firstIndex(this.chunks, (chunk) => chunk.findIndex(predicate));
  }

  findIndexEnd(predicate: Predicate): number | undefined {
    checkFunction("findIndexEnd", predicate);
    return query.lastIndex(this.chunks, (chunk) => chunk.findIndexEnd(predicate));
  }

  findIndices(predicate: Predicate): Iterable<number> {
    checkFunction("findIndices", predicate);
    return replayable(() => query.allIndices(this.chunks, (chunk) => chunk.findIndices(predicate)));
  }

  findSubstring(needle: ByteLike, from: number = 0): number | undefined {
    return this.firstMatch(searcherFor(this.needle("findSubstring", needle)), clampCount("findSubstring", from));
  }

  findSubstringEnd(needle: ByteLike): number | undefined {
    return this.lastMatch(searcherFor(this.needle("findSubstringEnd", needle)));
  }

  findSubstrings(needle: ByteLike): Iterable<number> {
    return this.allMatches(searcherFor(this.needle("findSubstrings", needle)));
  }

  isPrefixOf(other: ByteLike): boolean {
    return typeof query.align(chunksOf("isPrefixOf", other), this.chunks) === "object";
  }

  startsWith(prefix: ByteLike, start?: number): boolean {
    if (start !== undefined) return between("startsWith", this, start).startsWith(prefix);
    return typeof query.align(this.chunks, chunksOf("startsWith", prefix)) === "object";
  }

  endsWith(suffix: ByteLike, end?: number): boolean {
    if (end !== undefined) return between("endsWith", this, 0, end).endsWith(suffix);
    return this.suffixStart("endsWith", suffix) !== undefined;
  }

  includes(needle: ByteLike, from?: number | Encoding, encoding?: Encoding): boolean {
    if ((from ?? encoding) !== undefined) return includesFrom(this, needle, from, encoding);
    return this.firstMatch(searcherFor(this.needle("includes", needle)), 0) !== undefined;
  }

  toStrict(): ByteString {
    return this.gathered("toStrict");
  }

  toShort(): ShortByteString {
    return converters.toShort(this.gathered("toShort", MAX_SHORT_LENGTH));
  }

  toUint8Array(): Uint8Array<ArrayBuffer> {
    return this.gathered("toUint8Array").toUint8Array();
  }

  toString(encoding?: Encoding, start?: number, end?: number): string {
    if ((start ?? end) !== undefined) return between("toString", this, start, end).toString(encoding);
    return this.gathered("toString", MAX_STRING_LENGTH).toString(encoding);
  }

  decodeUtf8(): string {
    return this.gathered("decodeUtf8", MAX_STRING_LENGTH).decodeUtf8();
  }

  isValidUtf8(): boolean {
    return query.isUtf8(this.chunks);
  }

  toHex(options?: HexOptions): string {
    return this.gathered("toHex", MAX_HEX_BYTES).toHex(options);
  }

  toBase64(options?: Base64Options): string {
    return this.gathered("toBase64", MAX_BASE64_BYTES).toBase64(options);
  }

  toJSON(): string {
    return this.toBase64();
  }

  valueOf(): Uint8Array<ArrayBuffer> {
    return this.toUint8Array();
  }

  /** @internal */
  [Symbol.toPrimitive](): string {
    return this.toString();
  }

  /** @internal */
  [INSPECT](): string {
    return `LazyByteString(${this.size ?? "?"}) ${this.preview()}`;
  }

  /** @internal Shows the first chunk if it is already there. */
  preview(): string {
    const list = settled(this.chunks);
    const first = list instanceof Cell ? list.head : ByteString.empty;
    const more = (list instanceof Cell ? list.tail : list) !== undefined;
    return preview(first, more);
  }

  /** @internal */
  [DIRECT_SOURCE](): DirectSource | undefined {
    return this.chunks instanceof FileChunks ? this.chunks.file : undefined;
  }

  /** @internal At least the first `needed` bytes, or all if there are fewer. */
  prefixSpan(needed: number): Span {
    const cell = needed > 0 ? force(this.chunks) : undefined;
    if (cell === undefined) return ByteString.empty;
    return cell.head.length >= needed ? cell.head : query.gather("toStrict", take(cell, needed), query.MAX_GATHERED);
  }

  /** @internal */
  firstMatch(searcher: Searcher, from: number): number | undefined {
    if (searcher.length === 0) return from === 0 || this.indexMaybe(from - 1) !== undefined ? from : undefined;
    return query.firstIndex(drop(this.chunks, from), query.matchFinder(searcher), from);
  }

  /** @internal */
  lastMatch(searcher: Searcher): number | undefined {
    return searcher.length === 0 ? this.length : query.lastIndex(this.chunks, query.lastMatchFinder(searcher));
  }

  /** @internal */
  allMatches(searcher: Searcher): Iterable<number> {
    if (searcher.length > 0) return replayable(() => query.allIndices(this.chunks, query.matchLister(searcher)));
    // An empty needle matches before each byte and at the end, as if there were one more byte in front.
    const longer = new Cell(ByteString.singleton(0), this.chunks);
    return replayable(() => query.allIndices(longer, (chunk) => chunk.findIndices(() => true)));
  }

  /** @internal Enough of a needle to search for it, or to see that it is longer than this value. */
  needle(operation: string, needle: ByteLike): ByteString {
    return query.gather(operation, take(chunksOf(operation, needle), (this.size ?? Infinity) + 1), query.MAX_GATHERED);
  }

  /** @internal Where a suffix starts, if it is one. */
  suffixStart(operation: string, suffix: ByteLike): number | undefined {
    const wanted = take(chunksOf(operation, suffix), this.length + 1);
    const start = this.length - query.sizeOf(wanted);
    return start >= 0 && typeof query.align(drop(this.chunks, start), wanted) === "object" ? start : undefined;
  }

  /** @internal */
  first(operation: string): Cell<ByteString> {
    const cell = force(this.chunks);
    if (cell === undefined) throw emptyInput(operation);
    return cell;
  }

  /** @internal The bytes as one slice. A length that is known to be over the limit is refused before any is read. */
  private gathered(operation: string, limit: number = query.MAX_GATHERED): ByteString {
    query.checkGathered(operation, this.size ?? 0, limit);
    return query.gather(operation, this.chunks, limit);
  }

  /** @internal */
  private order(operation: string, other: ByteLike): -1 | 0 | 1 {
    const aligned = query.align(this.chunks, chunksOf(operation, other));
    if (typeof aligned === "number") return aligned;
    return force(aligned.rest) === undefined ? 0 : 1;
  }

  /** @internal */
  private zipped<T>(other: Chunks, f: (left: number, right: number) => T): Iterable<T> {
    const pairs = zip(this.chunks, other);
    return replayable(function* () {
      for (const [left, right] of walk(pairs)) {
        for (let at = 0; at < left.length; at++) yield f(left.unsafeIndex(at), right.unsafeIndex(at));
      }
    });
  }
}
