import {
  checkByte,
  checkFunction,
  checkInteger,
  checkIterable,
  checkNoArgument,
  clampCount,
  converters,
  emptyInput,
  wrapUnit,
  type Base64Options,
  type ByteLike,
  type ByteSequence,
  type Combine,
  type Encoding,
  type Predicate,
  type Unfold,
} from "../core/index.js";
import {
  ByteString,
  checkSeparator,
  checkSplitByte,
  pieceLimit,
  sequenceOf,
  sourceOf,
  strict,
  wrapping,
} from "../strict/index.js";
import { firstEqual, firstPassing, flip, negate } from "./callbacks.js";
import * as cuts from "./chunks.js";
import { mapChunks, prepend, type Chunks, type FindCut } from "./chunks.js";
import * as generate from "./generate.js";
import { chunksOf, LazyQueries } from "./lazy-queries.js";
import { append, Cell, flatMap, force, fromArray, fromIterable, Items, map, share, bind, type List } from "./list.js";
import { align } from "./query.js";
import * as split from "./split.js";
import * as transform from "./transform.js";

/**
 * A list of strict chunks that are made on demand. It may be larger than memory, or infinite.
 *
 * It is a value, and reads the same every time. What comes from an iterator is remembered for as long as the value
 * is held. Everything else, such as a file or the result of `map`, is computed again at each walk and takes no memory,
 * so a callback must give the same answer for the same arguments.
 *
 * @example
 * LazyByteString.from("ab").cycle().take(5).toString(); // "ababa"
 */
export class LazyByteString extends LazyQueries implements ByteSequence<LazyByteString> {
  static {
    converters.toLazy = (chunk) => lazy(prepend(chunk));
  }

  // The fields are here, and not in the base class, because V8 then inlines the constructor.
  /** @internal An ordinary property, so that `assert.deepStrictEqual` can tell two values apart. */
  readonly chunks: Chunks;
  #size: number | undefined;

  /** Not for callers: use `from`. */
  constructor(unavailable: never);
  /** @internal */
  constructor(chunks: Chunks, size?: number);
  constructor(chunks: Chunks, size?: number) {
    super();
    this.chunks = chunks;
    this.#size = size ?? cuts.evidentSize(chunks);
  }

  /** The byte string of no bytes. */
  static readonly empty: LazyByteString = new LazyByteString(undefined);
  /** The size of the chunks that are read from files and that constructors work up to. */
  static readonly defaultChunkSize: number = cuts.DEFAULT_CHUNK_SIZE;
  /** The size of the chunks of `repeat`. */
  static readonly smallChunkSize: number = cuts.SMALL_CHUNK_SIZE;
  /** The bytes of each allocation that do not go to a chunk's content. */
  static readonly chunkOverhead: number = 0;

  /** The bytes that a text stands for in an encoding. Bad input is an `EncodingError`. O(n), copies. */
  static from(text: string, encoding: Encoding | undefined): LazyByteString;
  /** `length` bytes of a buffer, from an offset. O(length), copies. */
  static from(buffer: ArrayBufferLike, offset: number, length: number): LazyByteString;
  /** The bytes of any `ByteLike`, buffer or `DataView`. O(1) and shares a lazy or strict value; otherwise O(n), copies. */
  static from(source: ByteLike | ArrayBufferLike | DataView): LazyByteString;
  static from(source: unknown, encodingOrOffset?: unknown, length?: unknown): LazyByteString {
    return lazyOf("from", sourceOf(source, encodingOrOffset, length));
  }

  /** One chunk. O(1), shares. */
  static fromStrict(chunk: ByteString): LazyByteString {
    return lazyOf("fromStrict", chunk);
  }

  /** The given chunks, less the empty ones. An array is read at once, any other iterable on demand. Copies what is mutable. */
  static fromChunks(chunks: Iterable<ByteLike>): LazyByteString {
    return joinParts("fromChunks", chunks);
  }

  /** One byte. O(1). */
  static singleton(byte: number): LazyByteString {
    return ByteString.singleton(byte).toLazy();
  }

  /** The bytes of a list. O(n), copies; lazy unless the list is an array. */
  static pack(bytes: Iterable<number>): LazyByteString {
    return lazy(generate.packBatches("pack", bytes, (batch) => ByteString.pack(batch)));
  }

  /** One byte, `count` times. O(1), as all the chunks share one buffer. */
  static replicate(count: number, byte: number): LazyByteString {
    const size = clampCount("replicate", count);
    return lazy(generate.replicate(size, checkByte("replicate", byte)), Number.isSafeInteger(size) ? size : undefined);
  }

  /** One byte, for ever. O(1). */
  static repeat(byte: number): LazyByteString {
    return ByteString.replicate(cuts.SMALL_CHUNK_SIZE, checkByte("repeat", byte)).toLazy().cycle();
  }

  /** `first`, `f(first)`, `f(f(first))` and so on for ever. Lazy. */
  static iterate(f: (byte: number) => number, first: number): LazyByteString {
    checkFunction("iterate", f);
    const step = (byte: number): readonly [number, number] => [byte, wrapUnit("iterate", f(byte), 0xff)];
    return lazy(generate.unfoldr("iterate", step, checkByte("iterate", first)));
  }

  /** The bytes that `f` gives from a seed, until it gives `undefined`. `f` must not change the seed. Lazy. */
  static unfoldr<Seed>(f: Unfold<Seed>, seed: Seed): LazyByteString {
    return lazy(generate.unfoldr("unfoldr", checkFunction("unfoldr", f), seed));
  }

  /** `unfoldr` for at most `count` bytes, with the seed that would go on if `f` has not stopped. O(result), at once. */
  static unfoldrN<Seed>(count: number, f: Unfold<Seed>, seed: Seed): readonly [LazyByteString, Seed | undefined] {
    const [bytes, next] = ByteString.unfoldrN(count, f, seed);
    return [lazy(cuts.bounded(prepend(bytes)), bytes.length), next];
  }

  /** The parts, one after another. O(parts), shares; lazy, as `fromChunks` is. */
  static concat(parts: Iterable<ByteLike>): LazyByteString {
    return joinParts("concat", parts);
  }

  /** The parts, with a separator between each two. O(parts), shares; lazy, as `fromChunks` is. */
  static intercalate(separator: ByteLike, parts: Iterable<ByteLike>): LazyByteString {
    const between = chunksOf("intercalate", separator);
    const later = (part: Chunks, rest: Chunks): Chunks => append(between, append(part, rest));
    return lazy(
      bind(listOfParts("intercalate", parts), (cell) => cell && append(cell.head, flatMap(cell.tail, later))),
    );
  }

  /** The columns of finitely many rows. A short row is left out of the columns that it lacks. Copies; lazy. */
  static transpose(rows: Iterable<ByteLike>): Iterable<LazyByteString> {
    return values(
      generate.transpose(Array.from(checkIterable("transpose", rows), (row) => chunksOf("transpose", row))),
    );
  }

  /** The first bytes of some pairs, and the second ones. O(n), copies; lazy unless the pairs are an array. */
  static unzip(pairs: Iterable<readonly [number, number]>): readonly [LazyByteString, LazyByteString] {
    const halves = generate.packBatches("unzip", pairs, (batch) => ByteString.unzip(batch));
    return [lazy(map(halves, ([firsts]) => firsts)), lazy(map(halves, ([, seconds]) => seconds))];
  }

  /** As `ByteString.fromHex`. O(n), copies; needs the end. */
  static fromHex(text: ByteLike): LazyByteString {
    return ByteString.fromHex(text).toLazy();
  }

  /** As `ByteString.fromBase64`. O(n), copies; needs the end. */
  static fromBase64(text: ByteLike, options?: Base64Options): LazyByteString {
    return ByteString.fromBase64(text, options).toLazy();
  }

  /** @internal */
  get size(): number | undefined {
    return this.#size;
  }

  /** @internal */
  learnSize(size: number): number {
    return (this.#size = size);
  }

  /** This value over and over, or a `RangeError` when it is empty. O(1), shares; forces the first chunk. */
  cycle(): LazyByteString {
    const cell = this.first("cycle");
    if (this.size === undefined || this.size >= cuts.SMALL_CHUNK_SIZE) return lazy(generate.cycle(cell));
    const copies = new Array<ByteString>(Math.floor(cuts.SMALL_CHUNK_SIZE / this.size)).fill(this.toStrict());
    return lazy(generate.cycle(prepend(ByteString.concat(copies))));
  }

  toLazy(): this {
    return this;
  }

  tail(): LazyByteString {
    return this.rest(cuts.after(this.first("tail"), 1), 1);
  }

  init(): LazyByteString {
    if (this.isEmpty()) throw emptyInput("init");
    return this.dropEnd(1);
  }

  uncons(): readonly [number, LazyByteString] | undefined {
    const cell = force(this.chunks);
    return cell && [cell.head.unsafeHead(), this.rest(cuts.after(cell, 1), 1)];
  }

  unsnoc(): readonly [LazyByteString, number] | undefined {
    if (this.isEmpty()) return undefined;
    const last = this.last();
    return [this.dropEnd(1), last];
  }

  cons(byte: number): LazyByteString {
    return LazyByteString.singleton(checkByte("cons", byte)).append(this);
  }

  snoc(byte: number): LazyByteString {
    return this.append(ByteString.singleton(checkByte("snoc", byte)));
  }

  append(other: ByteLike): LazyByteString {
    if (other instanceof ByteString)
      return lazy(cuts.appendChunk(this.chunks, other), addSizes(this.#size, other.length));
    const chunks = chunksOf("append", other);
    const size = other instanceof LazyByteString ? other.size : cuts.evidentSize(chunks);
    return lazy(cuts.concatenate(this.chunks, chunks), addSizes(this.size, size));
  }

  /** The same bytes in new memory. The first 4 MiB stay once read, so a small value lets its source go. O(n); lazy. */
  copy(): LazyByteString;
  copy(target?: unknown): LazyByteString {
    checkNoArgument("copy", target);
    return lazy(cuts.copy(this.chunks), this.size);
  }

  map(f: (byte: number) => number): LazyByteString {
    checkFunction("map", f);
    return lazy(
      mapChunks(this.chunks, (chunk) => chunk.map(f)),
      this.size,
    );
  }

  reverse(): LazyByteString {
    return lazy(transform.reverse(this.chunks), this.size);
  }

  intersperse(byte: number): LazyByteString {
    return lazy(transform.intersperse(this.chunks, checkByte("intersperse", byte)));
  }

  filter(predicate: Predicate): LazyByteString {
    checkFunction("filter", predicate);
    return lazy(mapChunks(this.chunks, (chunk) => chunk.filter(predicate)));
  }

  partition(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    const fails = negate("partition", predicate);
    return [this.filter(predicate), this.filter(fails)];
  }

  concatMap(f: (byte: number) => ByteLike): LazyByteString {
    checkFunction("concatMap", f);
    return lazy(transform.concatMap(this.chunks, (byte) => chunksOf("concatMap", f(byte))));
  }

  sort(): LazyByteString;
  sort(comparator?: unknown): LazyByteString {
    checkNoArgument("sort", comparator);
    return lazy(generate.sort(this.chunks), this.size);
  }

  scanl(f: Combine, initial: number): LazyByteString {
    return lazy(transform.scanl(this.chunks, checkFunction("scanl", f), checkByte("scanl", initial)));
  }

  scanl1(f: Combine): LazyByteString {
    return lazy(transform.scanl1(this.chunks, wrapping("scanl1", f, 0xff)));
  }

  scanr(f: Combine, initial: number): LazyByteString {
    const flipped = flip("scanr", f);
    checkByte("scanr", initial);
    return this.reverse().scanl(flipped, initial).reverse();
  }

  scanr1(f: Combine): LazyByteString {
    const flipped = flip("scanr1", f);
    return this.reverse().scanl1(flipped).reverse();
  }

  mapAccumL<A>(f: (state: A, byte: number) => readonly [A, number], initial: A): readonly [A, LazyByteString] {
    checkFunction("mapAccumL", f);
    const [state, backwards] = transform.mapAccum(this.chunks, (chunk, at) => chunk.mapAccumL(f, at), initial);
    return [state, lazy(transform.reverseOrder(backwards))];
  }

  mapAccumR<A>(f: (state: A, byte: number) => readonly [A, number], initial: A): readonly [A, LazyByteString] {
    checkFunction("mapAccumR", f);
    const backwards = transform.reverseOrder(this.chunks);
    const [state, chunks] = transform.mapAccum(backwards, (chunk, at) => chunk.mapAccumR(f, at), initial);
    return [state, lazy(chunks)];
  }

  packZipWith(f: Combine, other: ByteLike): LazyByteString {
    checkFunction("packZipWith", f);
    const pairs = transform.zip(this.chunks, chunksOf("packZipWith", other));
    return lazy(map(pairs, ([left, right]) => left.packZipWith(f, right)));
  }

  replaceAll(needle: ByteLike, replacement: ByteLike): LazyByteString {
    const marked = split.markMatches(this.chunks, this.separator("replaceAll", needle));
    return lazy(split.replaceCuts(marked, chunksOf("replaceAll", replacement)));
  }

  take(count: number): LazyByteString {
    const kept = clampCount("take", count, this.size);
    return kept === this.size ? this : lazy(cuts.take(this.chunks, kept), this.size === undefined ? undefined : kept);
  }

  takeEnd(count: number): LazyByteString {
    const kept = clampCount("takeEnd", count);
    return kept === 0 ? LazyByteString.empty : this.drop(this.length - kept);
  }

  drop(count: number): LazyByteString {
    const dropped = clampCount("drop", count, this.size);
    return dropped === this.size ? LazyByteString.empty : this.rest(cuts.drop(this.chunks, dropped), dropped);
  }

  dropEnd(count: number): LazyByteString {
    const dropped = clampCount("dropEnd", count);
    return this.size === undefined ? lazy(cuts.dropEnd(this.chunks, dropped)) : this.take(this.size - dropped);
  }

  slice(start: number = 0, end: number = Infinity): LazyByteString {
    checkInteger("slice", start);
    checkInteger("slice", end);
    const from = start < 0 ? Math.max(this.length + start, 0) : start;
    return end < 0 ? this.drop(from).dropEnd(-end) : this.take(end).drop(from);
  }

  splitAt(count: number): readonly [LazyByteString, LazyByteString] {
    return [this.take(checkInteger("splitAt", count)), this.drop(count)];
  }

  takeWhile(predicate: Predicate): LazyByteString {
    return lazy(cuts.takeUntil(this.chunks, firstPassing(negate("takeWhile", predicate))));
  }

  takeWhileEnd(predicate: Predicate): LazyByteString {
    return this.breakEnd(negate("takeWhileEnd", predicate))[1];
  }

  dropWhile(predicate: Predicate): LazyByteString {
    return lazy(cuts.dropUntil(this.chunks, firstPassing(negate("dropWhile", predicate))));
  }

  dropWhileEnd(predicate: Predicate): LazyByteString {
    return lazy(cuts.dropWhileEnd(this.chunks, checkFunction("dropWhileEnd", predicate)));
  }

  span(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.break(negate("span", predicate));
  }

  spanEnd(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.breakEnd(negate("spanEnd", predicate));
  }

  break(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.cut(firstPassing(checkFunction("break", predicate)));
  }

  breakEnd(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.splitAt((this.findIndexEnd(checkFunction("breakEnd", predicate)) ?? -1) + 1);
  }

  breakByte(byte: number): readonly [LazyByteString, LazyByteString] {
    return this.cut(firstEqual(checkByte("breakByte", byte)));
  }

  group(): Iterable<LazyByteString> {
    return this.groupBy((first, byte) => first === byte);
  }

  groupBy(related: (first: number, byte: number) => boolean): Iterable<LazyByteString> {
    return values(split.pieces(split.markRuns(this.chunks, checkFunction("groupBy", related)), "all"));
  }

  inits(): Iterable<LazyByteString> {
    return values(new Cell(undefined, cuts.inits(this.chunks)));
  }

  tails(): Iterable<LazyByteString> {
    return values(cuts.tails(this.chunks));
  }

  stripPrefix(prefix: ByteLike): LazyByteString | undefined {
    const aligned = align(this.chunks, chunksOf("stripPrefix", prefix));
    return typeof aligned === "number" ? undefined : lazy(share(aligned.rest));
  }

  stripSuffix(suffix: ByteLike): LazyByteString | undefined {
    const start = this.suffixStart("stripSuffix", suffix);
    return start === undefined ? undefined : this.take(start);
  }

  split(separator: number, limit?: number): Iterable<LazyByteString> {
    return firstValues("split", this.splitBytes(firstEqual(checkSplitByte(separator)), "all"), limit);
  }

  splitWith(predicate: Predicate): Iterable<LazyByteString> {
    return this.splitBytes(firstPassing(checkFunction("splitWith", predicate)), "all");
  }

  splitOn(separator: ByteLike, limit?: number): Iterable<LazyByteString> {
    const marked = split.markMatches(this.chunks, this.separator("splitOn", separator));
    return firstValues("splitOn", values(split.pieces(marked, "all")), limit);
  }

  breakSubstring(needle: ByteLike): readonly [LazyByteString, LazyByteString] {
    const wanted = this.needle("breakSubstring", needle);
    if (wanted.isEmpty()) return [LazyByteString.empty, this];
    return [lazy(split.beforeCut(split.markMatches(this.chunks, wanted))), lazy(split.fromMatch(this.chunks, wanted))];
  }

  isSuffixOf(other: ByteLike): boolean {
    return sequenceOf("isSuffixOf", other).endsWith(this);
  }

  isInfixOf(other: ByteLike): boolean {
    return sequenceOf("isInfixOf", other).includes(this);
  }

  /** @internal The pieces between single bytes. With `crlf`, a CR before such a byte goes with it. */
  splitBytes(find: FindCut, empties: split.Empties, crlf: boolean = false): Iterable<LazyByteString> {
    const marked = split.markBytes(this.chunks, find);
    return values(split.pieces(crlf ? split.absorbReturns(marked) : marked, empties));
  }

  /** @internal */
  private separator(operation: string, separator: ByteLike): ByteString {
    return strict(checkSeparator(operation, this.needle(operation, separator)));
  }

  /** @internal */
  private cut(find: FindCut): readonly [LazyByteString, LazyByteString] {
    return [lazy(cuts.takeUntil(this.chunks, find)), lazy(cuts.dropUntil(this.chunks, find))];
  }

  /** @internal The chunks that are left after `dropped` bytes. */
  private rest(chunks: Chunks, dropped: number): LazyByteString {
    return lazy(share(chunks), addSizes(this.size, -dropped));
  }
}

export function lazy(chunks: Chunks, size?: number): LazyByteString {
  return new LazyByteString(chunks, size);
}

function lazyOf(operation: string, value: ByteLike): LazyByteString {
  return value instanceof LazyByteString ? value : lazy(chunksOf(operation, value));
}

function values(lists: List<Chunks>): Iterable<LazyByteString> {
  return new Items(map(lists, lazy));
}

/** Stops without looking for the piece after the last. */
function firstValues<T>(operation: string, pieces: Iterable<T>, limit: number | undefined): Iterable<T> {
  if (limit === undefined) return pieces;
  const count = pieceLimit(operation, limit);
  return {
    *[Symbol.iterator]() {
      let left = count;
      if (left === 0) return;
      for (const piece of pieces) {
        yield piece;
        if (--left === 0) return;
      }
    },
  };
}

/** The chunks of each part. Only a list that this module made is known to be the same at a second walk. */
export function listOfParts(operation: string, parts: Iterable<ByteLike>): List<Chunks> {
  const convert = (part: ByteLike): Chunks => chunksOf(operation, part);
  if (parts instanceof Items) return map((parts as Items<ByteLike>).list, convert);
  if (!Array.isArray(parts)) return fromIterable(checkIterable(operation, parts), convert);
  return fromArray(Array.from(parts as ByteLike[], convert));
}

function joinParts(operation: string, parts: Iterable<ByteLike>): LazyByteString {
  if (!Array.isArray(parts)) return lazy(flatMap<Chunks, ByteString>(listOfParts(operation, parts), append));
  let chunks: Chunks;
  let size: number | undefined = 0;
  for (let at = parts.length - 1; at >= 0; at--) {
    const part = lazyOf(operation, parts[at] as ByteLike);
    chunks = append(part.chunks, chunks);
    size = addSizes(size, part.size);
  }
  return lazy(chunks, size);
}

function addSizes(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined || a + b > Number.MAX_SAFE_INTEGER ? undefined : a + b;
}
