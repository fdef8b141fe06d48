import {
  badIndex,
  checkByte,
  checkFunction,
  checkInteger,
  checkIterable,
  checkNoArgument,
  clampCount,
  COMPARES_BY_ITEMS,
  converters,
  DIRECT_SOURCE,
  emptyInput,
  INSPECT,
  IS_SEQUENCE,
  nextSerial,
  secondArgument,
  wrapUnit,
  type Base64Options,
  type ByteLike,
  type ByteSequence,
  type Combine,
  type DirectSource,
  type Encoding,
  type HexOptions,
  type Predicate,
  type ShortByteString,
  type Unfold,
} from "../core/index.js";
import { EMPTY_HASH, hashBytes, type Searcher } from "../kernels/index.js";
import {
  between,
  ByteString,
  checkSeparator,
  checkSplitByte,
  compareRanges,
  encoded,
  hasRanges,
  includesFrom,
  opposite,
  setOf,
  pieceLimit,
  sourceOf,
  type Ranges,
  MAX_BASE64_BYTES,
  MAX_HEX_BYTES,
  MAX_SHORT_LENGTH,
  MAX_STRING_LENGTH,
  own,
  searcherFor,
  sequenceOf,
  strict,
  wrapping,
  type Span,
} from "../strict/index.js";
import {
  after,
  bounded,
  concatenate,
  keep,
  collectRope,
  listOf,
  mapChunks,
  prepend,
  ropeOf,
  SMALL_CHUNK_SIZE,
  type Chunks,
} from "./content/chunks.js";
import {
  append,
  bind,
  Cell,
  firstItems,
  flatMap,
  force,
  fromArray,
  fromIterable,
  Items,
  map,
  share,
  type List,
} from "./content/deferred-list.js";
import { addLengths, type Deferred, type Length } from "./content/deferred-value.js";
import * as ropes from "./content/rope.js";
import { Branch, DEFAULT_CHUNK_SIZE, Range, type Rope } from "./content/rope.js";
import { firstEqual, firstPassing, flip, negate } from "./operations/callbacks.js";
import * as construct from "./operations/construct.js";
import * as copies from "./operations/copy.js";
import * as cuts from "./operations/cut.js";
import { ByteIterator, checkGathered, fold, gather, isUtf8, MAX_GATHERED, sizeOf } from "./operations/gather.js";
import * as join from "./operations/join.js";
import { previewChunks } from "./operations/preview.js";
import * as search from "./operations/search.js";
import * as split from "./operations/split.js";
import * as transform from "./operations/transform.js";

const FEW_STEPS = 8;

/**
 * Strict chunks, which may be made on demand. It may be larger than memory, or infinite.
 *
 * Bytes that are *at hand* (chunks in memory, a regular file, a replicated byte) have a known length, and are cut and
 * joined at once. Anything else is *deferred*. What comes from an iterator is remembered for as long as the value is
 * held. The result of a callback is computed again at each walk, past its first 64 KiB, so a callback must give the same
 * answer for the same arguments.
 *
 * @example
 * LazyByteString.from("ab").cycle().take(5).toString(); // "ababa"
 */
export class LazyByteString implements ByteSequence<LazyByteString> {
  static {
    converters.toLazy = atHand;
  }

  /** @internal */
  readonly serial: number = nextSerial();
  /** Just one of these two is there. A deferred value turns into a rope once all its bytes are kept. */
  #rope: Rope | undefined;
  #deferred: Deferred | undefined;

  /** Not for callers: use `from`. */
  constructor(unavailable: never);
  /** @internal */
  constructor(rope: Rope | undefined, deferred?: Deferred);
  constructor(rope: Rope | undefined, deferred?: Deferred) {
    this.#rope = rope;
    this.#deferred = deferred;
  }

  /** The byte string of no bytes. */
  static readonly empty: LazyByteString = new LazyByteString(ByteString.empty);
  /** The size of the chunks that are read from files and that constructors work up to. */
  static readonly defaultChunkSize: number = DEFAULT_CHUNK_SIZE;
  /** The size of the chunks of `repeat`. */
  static readonly smallChunkSize: number = SMALL_CHUNK_SIZE;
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
    return lazy(construct.packBatches("pack", bytes, (batch) => ByteString.pack(batch)));
  }

  /** One byte, `count` times. O(1), as all the chunks share one buffer. */
  static replicate(count: number, byte: number): LazyByteString {
    const size = clampCount("replicate", count);
    checkByte("replicate", byte);
    return Number.isSafeInteger(size)
      ? atHand(construct.replicate(size, byte))
      : lazy(cuts.take(construct.cycle(listOf(construct.replicate(DEFAULT_CHUNK_SIZE, byte))), size));
  }

  /** One byte, for ever. O(1). */
  static repeat(byte: number): LazyByteString {
    return ByteString.replicate(SMALL_CHUNK_SIZE, checkByte("repeat", byte)).toLazy().cycle();
  }

  /** `first`, `f(first)`, `f(f(first))` and so on for ever. Lazy. */
  static iterate(f: (byte: number) => number, first: number): LazyByteString {
    checkFunction("iterate", f);
    const step = (byte: number): readonly [number, number] => [byte, wrapUnit("iterate", f(byte), 0xff)];
    return computed(construct.unfoldr("iterate", step, checkByte("iterate", first)));
  }

  /** The bytes that `f` gives from a seed, until it gives `undefined`. `f` must not change the seed. Lazy. */
  static unfoldr<Seed>(f: Unfold<Seed>, seed: Seed): LazyByteString {
    return computed(construct.unfoldr("unfoldr", checkFunction("unfoldr", f), seed));
  }

  /** `unfoldr` for at most `count` bytes, with the seed that would go on if `f` has not stopped. O(result), at once. */
  static unfoldrN<Seed>(count: number, f: Unfold<Seed>, seed: Seed): readonly [LazyByteString, Seed | undefined] {
    const [bytes, next] = ByteString.unfoldrN(count, f, seed);
    return [lazy(bounded(prepend(bytes)), bytes.length), next];
  }

  /** The parts, one after another. O(parts), shares; lazy, as `fromChunks` is. */
  static concat(parts: Iterable<ByteLike>): LazyByteString {
    return joinParts("concat", parts);
  }

  /** The parts, with a separator between each two. O(parts), shares; lazy, as `fromChunks` is. */
  static intercalate(separator: ByteLike, parts: Iterable<ByteLike>): LazyByteString {
    const gap = lazyOf("intercalate", separator);
    if (Array.isArray(parts))
      return joinParts(
        "intercalate",
        (parts as ByteLike[]).flatMap((part, at) => (at === 0 ? [part] : [gap, part])),
      );
    return computed(join.intercalate(gap, listOfParts("intercalate", parts)));
  }

  /** The columns of finitely many rows. A short row is left out of the columns that it lacks. Copies; lazy. */
  static transpose(rows: Iterable<ByteLike>): Iterable<LazyByteString> {
    return values(
      construct.transpose(Array.from(checkIterable("transpose", rows), (row) => chunksOf("transpose", row))),
    );
  }

  /** The first bytes of some pairs, and the second ones. O(n), copies; lazy unless the pairs are an array. */
  static unzip(pairs: Iterable<readonly [number, number]>): readonly [LazyByteString, LazyByteString] {
    const halves = construct.packBatches("unzip", pairs, (batch) => ByteString.unzip(batch));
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

  get length(): number {
    const deferred = this.rope === undefined ? this.#deferred : undefined;
    if (deferred === undefined) return this.#rope?.length ?? 0;
    const { length } = deferred;
    if (typeof length === "number") return length;
    if (length !== undefined) return (deferred.length = Math.max(length.whole - length.findCut(), 0));
    deferred.length = this.ropeToEnd()?.length ?? sizeOf(deferred.chunks);
    this.settle(collectRope(deferred.chunks, 0));
    return deferred.length;
  }

  /** The chunks, none of them empty. O(1), shares; lazy. */
  toChunks(): Iterable<ByteString> {
    return new Items(this.chunks);
  }

  /** Folds over the chunks from the first. O(chunks), shares; needs the end. */
  foldlChunks<A>(f: (accumulator: A, chunk: ByteString) => A, initial: A): A {
    return fold(this.chunks, checkFunction("foldlChunks", f), initial);
  }

  /** Folds over the chunks from the last, and so holds them all. O(chunks), shares; needs the end. */
  foldrChunks<A>(f: (chunk: ByteString, accumulator: A) => A, initial: A): A {
    checkFunction("foldrChunks", f);
    return fold(transform.reverseOrder(this.chunks), (accumulator, chunk) => f(chunk, accumulator), initial);
  }

  /** Compares the length with a count, and forces at most one byte more than that. O(chunks). */
  compareLength(count: number): -1 | 0 | 1 {
    checkInteger("compareLength", count);
    const length = this.knownLength ?? sizeOf(cuts.take(this.chunks, count + 1));
    return length < count ? -1 : length > count ? 1 : 0;
  }

  /** Whether no chunk is empty, which holds for every value. O(chunks); needs the end. */
  invariant(): boolean {
    return fold(this.chunks, (holds, chunk) => holds && !chunk.isEmpty(), true);
  }

  isEmpty(): boolean {
    const length = this.#rope?.length ?? this.knownLength;
    return length === undefined ? force(this.chunks) === undefined : length === 0;
  }

  head(): number {
    const rope = this.#rope;
    const first = rope instanceof Branch ? rope.left : rope;
    return (first instanceof ByteString && first.length > 0 ? first : this.firstCell("head").head).unsafeHead();
  }

  last(): number {
    const rope = this.ropeToEnd();
    if (rope !== undefined)
      return rope.length === 0 ? ByteString.empty.last() : ropes.chunkUpTo(rope, rope.length - 1).unsafeLast();
    let last = ByteString.empty;
    // The length comes free here, and lets `init` cut with no second walk.
    const length = fold(this.chunks, (sum, chunk) => sum + (last = chunk).length, 0);
    if (this.#deferred !== undefined) this.#deferred.length = length;
    return last.last();
  }

  index(index: number): number {
    const byte = this.indexMaybe(checkInteger("index", index));
    if (byte === undefined) throw badIndex("index", index, index < 0 ? undefined : this.knownLength);
    return byte;
  }

  indexMaybe(index: number): number | undefined {
    if (checkInteger("indexMaybe", index) < 0 || index >= (this.knownLength ?? Infinity)) return undefined;
    return this.#rope instanceof ByteString
      ? this.#rope.unsafeIndex(index)
      : force(this.chunksFrom(index))?.head.unsafeHead();
  }

  unpack(): Iterable<number> {
    return replayable(() => this[Symbol.iterator]());
  }

  /** Walks the bytes. O(1) for each; lazy. */
  [Symbol.iterator](): IterableIterator<number> {
    return new ByteIterator(this.chunks);
  }

  equals(other: ByteLike): boolean {
    return search.order(this.chunks, chunksOf("equals", other)) === 0;
  }

  compare(other: ByteLike, ...ranges: Ranges): -1 | 0 | 1 {
    if (hasRanges(ranges)) return compareRanges(this, other, ranges);
    return search.order(this.chunks, chunksOf("compare", other));
  }

  hash(): number {
    return fold(this.chunks, (hash, { bytes, start, end }) => hashBytes(bytes, start, end, hash), EMPTY_HASH);
  }

  zip(other: ByteLike): Iterable<readonly [number, number]> {
    return this.zipped(chunksOf("zip", other), (left, right) => [left, right] as const);
  }

  zipWith<T>(f: (left: number, right: number) => T, other: ByteLike): Iterable<T> {
    return this.zipped(chunksOf("zipWith", other), checkFunction("zipWith", f));
  }

  foldl<A>(f: (accumulator: A, byte: number) => A, initial: A): A {
    checkFunction("foldl", f);
    return fold(this.chunks, (accumulator, chunk) => chunk.foldl(f, accumulator), initial);
  }

  foldl1(f: Combine): number {
    const combine = wrapping("foldl1", f, 0xff);
    const cell = this.firstCell("foldl1");
    return fold(after(cell, 1), (state, chunk) => chunk.foldl(combine, state), cell.head.unsafeHead());
  }

  foldr<A>(f: (byte: number, accumulator: A) => A, initial: A): A {
    checkFunction("foldr", f);
    return this.foldrChunks((chunk, accumulator) => chunk.foldr(f, accumulator), initial);
  }

  foldr1(f: Combine): number {
    const combine = wrapping("foldr1", f, 0xff);
    const last = force(transform.reverseOrder(this.chunks));
    if (last === undefined) throw emptyInput("foldr1");
    return fold(last.tail, (state, chunk) => chunk.foldr(combine, state), last.head.foldr1(combine));
  }

  any(predicate: Predicate): boolean {
    return this.findIndex(checkFunction("any", predicate)) !== undefined;
  }

  all(predicate: Predicate): boolean {
    return !this.any(negate("all", predicate));
  }

  maximum(): number {
    return fold(this.firstCell("maximum"), (greatest, chunk) => Math.max(greatest, chunk.maximum()), 0);
  }

  minimum(): number {
    return fold(this.firstCell("minimum"), (least, chunk) => Math.min(least, chunk.minimum()), 0xff);
  }

  count(byte: number): number {
    checkByte("count", byte);
    return fold(this.chunks, (count, chunk) => count + chunk.count(byte), 0);
  }

  elem(byte: number): boolean {
    return this.elemIndex(checkByte("elem", byte)) !== undefined;
  }

  notElem(byte: number): boolean {
    return this.elemIndex(checkByte("notElem", byte)) === undefined;
  }

  find(predicate: Predicate): number | undefined {
    return search.firstByte(this.chunks, checkFunction("find", predicate));
  }

  elemIndex(byte: number, from: number = 0): number | undefined {
    checkByte("elemIndex", byte);
    const skipped = clampCount("elemIndex", from);
    if (this.#rope instanceof ByteString) return this.#rope.elemIndex(byte, skipped);
    return this.firstIndex(firstEqual(byte), skipped);
  }

  elemIndexEnd(byte: number): number | undefined;
  elemIndexEnd(byte: number, from?: unknown, third?: unknown): number | undefined {
    checkNoArgument("elemIndexEnd", secondArgument(from, third), "second");
    checkByte("elemIndexEnd", byte);
    return this.lastIndex((chunk) => chunk.elemIndexEnd(byte));
  }

  elemIndices(byte: number): Iterable<number> {
    checkByte("elemIndices", byte);
    return replayable(() => search.allIndices(this.chunks, (chunk) => chunk.elemIndices(byte)));
  }

  findIndex(predicate: Predicate): number | undefined {
    checkFunction("findIndex", predicate);
    return this.firstIndex(firstPassing(predicate), 0);
  }

  findIndexEnd(predicate: Predicate): number | undefined {
    checkFunction("findIndexEnd", predicate);
    return this.lastIndex((chunk) => chunk.findIndexEnd(predicate));
  }

  findIndices(predicate: Predicate): Iterable<number> {
    checkFunction("findIndices", predicate);
    return replayable(() => search.allIndices(this.chunks, (chunk) => chunk.findIndices(predicate)));
  }

  findSubstring(needle: ByteLike, from?: number): number | undefined;
  findSubstring(needle: ByteLike, from: number = 0, encoding?: unknown): number | undefined {
    needle = encoded("findSubstring", needle, encoding);
    return this.firstMatch(searcherFor(this.needle("findSubstring", needle)), clampCount("findSubstring", from));
  }

  findSubstringEnd(needle: ByteLike): number | undefined;
  findSubstringEnd(needle: ByteLike, from?: unknown, third?: unknown): number | undefined {
    checkNoArgument("findSubstringEnd", secondArgument(from, third), "second");
    return this.lastMatch(searcherFor(this.needle("findSubstringEnd", needle)));
  }

  findSubstrings(needle: ByteLike): Iterable<number> {
    return this.allMatches(searcherFor(this.needle("findSubstrings", needle)));
  }

  isPrefixOf(other: ByteLike): boolean {
    return typeof search.align(chunksOf("isPrefixOf", other), this.chunks) === "object";
  }

  startsWith(prefix: ByteLike, start?: number): boolean;
  startsWith(prefix: ByteLike, start?: number, third?: unknown): boolean {
    if (secondArgument(start, third) !== undefined) return between("startsWith", this, start).startsWith(prefix);
    return typeof search.align(this.chunks, chunksOf("startsWith", prefix)) === "object";
  }

  endsWith(suffix: ByteLike, end?: number): boolean;
  endsWith(suffix: ByteLike, end?: number, third?: unknown): boolean {
    if (secondArgument(end, third) !== undefined) return between("endsWith", this, 0, end).endsWith(suffix);
    return this.suffixStart("endsWith", suffix) !== undefined;
  }

  includes(needle: ByteLike, from?: number | Encoding, encoding?: Encoding): boolean {
    if (secondArgument(from ?? encoding, encoding) !== undefined) return includesFrom(this, needle, from, encoding);
    return this.firstMatch(searcherFor(this.needle("includes", needle)), 0) !== undefined;
  }

  toStrict(): ByteString {
    return this.gathered("toStrict", MAX_GATHERED);
  }

  toShort(): ShortByteString {
    return converters.toShort(this.gathered("toShort", MAX_SHORT_LENGTH));
  }

  toUint8Array(): Uint8Array<ArrayBuffer> {
    return this.gathered("toUint8Array", MAX_GATHERED).toUint8Array();
  }

  toString(encoding?: Encoding, start?: number, end?: number): string {
    if ((start ?? end) !== undefined) return between("toString", this, start, end).toString(encoding);
    return this.gathered("toString", MAX_STRING_LENGTH).toString(encoding);
  }

  decodeUtf8(): string {
    return this.gathered("decodeUtf8", MAX_STRING_LENGTH).decodeUtf8();
  }

  isValidUtf8(): boolean {
    return isUtf8(this.chunks);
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

  /** This value over and over, or a `RangeError` when it is empty. O(1), shares; forces the first chunk. */
  cycle(): LazyByteString {
    const cell = this.firstCell("cycle");
    const length = this.knownLength ?? Infinity;
    if (length >= SMALL_CHUNK_SIZE) return lazy(construct.cycle(cell));
    const repeats = new Array<ByteString>(Math.floor(SMALL_CHUNK_SIZE / length)).fill(this.toStrict());
    return lazy(construct.cycle(prepend(ByteString.concat(repeats))));
  }

  toLazy(): this {
    return this;
  }

  tail(): LazyByteString {
    return this.remainder(after(this.firstCell("tail"), 1), 1);
  }

  init(): LazyByteString {
    if (this.isEmpty()) throw emptyInput("init");
    return this.dropEnd(1);
  }

  uncons(): readonly [number, LazyByteString] | undefined {
    const cell = force(this.chunks);
    return cell && [cell.head.unsafeHead(), this.remainder(after(cell, 1), 1)];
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
    const first = this.rope;
    const second = other instanceof ByteString ? other : lazyOf("append", other).rope;
    if (first !== undefined && second !== undefined && first.length + second.length <= Number.MAX_SAFE_INTEGER) {
      return atHand(ropes.concatMerging(first, second));
    }
    const later = lazyOf("append", other);
    return lazy(concatenate(this.chunks, later.chunks), addLengths(this.knownLength, later.knownLength));
  }

  /** The same bytes in new memory. O(n). Up to 4 MiB that are at hand are copied now, and of any other value the first 4 MiB stay once read. */
  copy(): LazyByteString;
  copy(target?: unknown): LazyByteString {
    checkNoArgument("copy", target);
    const { rope } = this;
    return rope === undefined || rope.length > copies.KEPT_COPY_SIZE
      ? lazy(copies.copyLater(this.chunks), this.knownLength)
      : atHand(copies.copyNow(rope));
  }

  map(f: (byte: number) => number): LazyByteString {
    checkFunction("map", f);
    return computed(
      mapChunks(this.chunks, (chunk) => chunk.map(f)),
      this.knownLength,
    );
  }

  reverse(): LazyByteString {
    return this.derived(transform.reverse(this.chunks), this.knownLength);
  }

  intersperse(byte: number): LazyByteString {
    return this.derived(transform.intersperse(this.chunks, checkByte("intersperse", byte)));
  }

  filter(predicate: Predicate): LazyByteString {
    checkFunction("filter", predicate);
    const chunks = mapChunks(this.chunks, (chunk) => chunk.filter(predicate));
    return setOf(predicate) === undefined ? computed(chunks) : this.derived(chunks);
  }

  partition(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    const fails = negate("partition", predicate);
    return [this.filter(predicate), this.filter(fails)];
  }

  concatMap(f: (byte: number) => ByteLike): LazyByteString {
    checkFunction("concatMap", f);
    return computed(transform.concatMap(this.chunks, (byte) => chunksOf("concatMap", f(byte))));
  }

  sort(): LazyByteString;
  sort(comparator?: unknown): LazyByteString {
    checkNoArgument("sort", comparator);
    return atHand(construct.sort(this.chunks));
  }

  scanl(f: Combine, initial: number): LazyByteString {
    return computed(transform.scanl(this.chunks, checkFunction("scanl", f), checkByte("scanl", initial)));
  }

  scanl1(f: Combine): LazyByteString {
    return computed(transform.scanl1(this.chunks, wrapping("scanl1", f, 0xff)));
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
    return computed(map(pairs, ([left, right]) => left.packZipWith(f, right)));
  }

  replaceAll(needle: ByteLike, replacement: ByteLike): LazyByteString {
    const scan = split.scanMatches(this.separator("replaceAll", needle));
    const inserted = lazyOf("replaceAll", replacement);
    const chunks = split.replaceCuts(this.chunks, scan, inserted.chunks);
    return inserted.isSmall() ? this.derived(chunks) : computed(chunks);
  }

  take(count: number): LazyByteString {
    const { rope, knownLength } = this;
    const kept = clampCount("take", count, knownLength);
    if (kept === knownLength) return this;
    return rope === undefined
      ? lazy(cuts.take(this.chunks, kept), knownLength && kept)
      : atHand(ropes.takeRope(rope, kept));
  }

  takeEnd(count: number): LazyByteString {
    const kept = clampCount("takeEnd", count);
    return kept === 0 ? LazyByteString.empty : this.drop(this.length - kept);
  }

  drop(count: number): LazyByteString {
    const { rope } = this;
    if (rope !== undefined) return atHand(ropes.dropRope(rope, clampCount("drop", count, rope.length)));
    const dropped = clampCount("drop", count, this.knownLength);
    return dropped === this.knownLength
      ? LazyByteString.empty
      : this.remainder(this.chunksFrom(dropped, false), dropped);
  }

  dropEnd(count: number): LazyByteString {
    const dropped = clampCount("dropEnd", count);
    return this.knownLength === undefined
      ? lazy(cuts.dropEnd(this.chunks, dropped))
      : this.take(this.knownLength - dropped);
  }

  slice(start: number = 0, end: number = Infinity): LazyByteString {
    checkInteger("slice", start);
    checkInteger("slice", end);
    const from = start < 0 ? Math.max(this.length + start, 0) : start;
    return end < 0
      ? this.drop(from).dropEnd(-end)
      : end <= from
        ? LazyByteString.empty
        : this.drop(from).take(end === Infinity ? end : end - from);
  }

  splitAt(count: number): readonly [LazyByteString, LazyByteString] {
    return [this.take(checkInteger("splitAt", count)), this.drop(count)];
  }

  takeWhile(predicate: Predicate): LazyByteString {
    return this.breakAt(negate("takeWhile", predicate))[0];
  }

  takeWhileEnd(predicate: Predicate): LazyByteString {
    return this.breakEnd(negate("takeWhileEnd", predicate))[1];
  }

  dropWhile(predicate: Predicate): LazyByteString {
    return this.breakAt(negate("dropWhile", predicate))[1];
  }

  dropWhileEnd(predicate: Predicate): LazyByteString {
    if (setOf(checkFunction("dropWhileEnd", predicate)) !== undefined && this.rope !== undefined) {
      // A class of bytes can run at once, and is most often done within the last chunk.
      const start = Math.max(this.length - DEFAULT_CHUNK_SIZE, 0);
      const last = this.drop(start).findIndexEnd(opposite(predicate)) ?? -1;
      if (last >= 0 || start === 0) return this.take(start + last + 1);
    }
    return lazy(share(cuts.dropWhileEnd(this.chunks, predicate)));
  }

  span(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.break(negate("span", predicate));
  }

  spanEnd(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.breakEnd(negate("spanEnd", predicate));
  }

  break(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.breakAt(checkFunction("break", predicate));
  }

  breakEnd(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    return this.splitAt((this.findIndexEnd(checkFunction("breakEnd", predicate)) ?? -1) + 1);
  }

  breakByte(byte: number): readonly [LazyByteString, LazyByteString] {
    checkByte("breakByte", byte);
    if (this.#rope instanceof ByteString) return this.splitAt(this.#rope.elemIndex(byte) ?? Infinity);
    return this.cutByScan(split.scanBytes(firstEqual(byte), 0), ByteString.empty, false);
  }

  group(): Iterable<LazyByteString> {
    return this.groupBy((first, byte) => first === byte);
  }

  groupBy(related: (first: number, byte: number) => boolean): Iterable<LazyByteString> {
    return this.pieces({ scan: split.scanRun(checkFunction("groupBy", related)), empties: "all", hasCallback: true });
  }

  inits(): Iterable<LazyByteString> {
    return values(new Cell(undefined, cuts.inits(this.chunks)));
  }

  tails(): Iterable<LazyByteString> {
    return values(cuts.tails(this.chunks));
  }

  stripPrefix(prefix: ByteLike): LazyByteString | undefined {
    const aligned = search.align(this.chunks, chunksOf("stripPrefix", prefix));
    return typeof aligned === "number" ? undefined : this.remainder(aligned.rest, aligned.count);
  }

  stripSuffix(suffix: ByteLike): LazyByteString | undefined {
    const start = this.suffixStart("stripSuffix", suffix);
    return start === undefined ? undefined : this.take(start);
  }

  split(separator: number, limit?: number): Iterable<LazyByteString>;
  split(separator: number, limit?: number, third?: unknown): Iterable<LazyByteString> {
    return firstValues(
      "split",
      this.pieces(split.atByte(checkSplitByte(separator), "all")),
      secondArgument(limit, third),
    );
  }

  splitWith(predicate: Predicate): Iterable<LazyByteString> {
    return this.pieces(split.atPassing(checkFunction("splitWith", predicate), "all"));
  }

  splitOn(separator: ByteLike, limit?: number): Iterable<LazyByteString>;
  splitOn(separator: ByteLike, limit?: number, third?: unknown): Iterable<LazyByteString> {
    return firstValues(
      "splitOn",
      this.pieces({ scan: split.scanMatches(this.separator("splitOn", separator)), empties: "all" }),
      secondArgument(limit, third),
    );
  }

  breakSubstring(needle: ByteLike): readonly [LazyByteString, LazyByteString] {
    const wanted = this.needle("breakSubstring", needle);
    return wanted.isEmpty() ? [LazyByteString.empty, this] : this.cutByScan(split.scanMatches(wanted), wanted, false);
  }

  cut(separator: ByteLike): readonly [LazyByteString, LazyByteString] | undefined {
    if (this.#rope instanceof ByteString) return bothAtHand(this.#rope.cut(separator));
    const wanted = this.needle("cut", separator);
    return this.around(this.findSubstring(wanted), wanted.length);
  }

  cutEnd(separator: ByteLike): readonly [LazyByteString, LazyByteString] | undefined {
    const wanted = this.needle("cutEnd", separator);
    return this.around(this.findSubstringEnd(wanted), wanted.length);
  }

  tokens(predicate: Predicate): Iterable<LazyByteString> {
    return this.pieces(split.atPassing(negate("tokens", predicate), "none"));
  }

  toAsciiLower(): LazyByteString {
    return this.derived(
      mapChunks(this.chunks, (chunk) => chunk.toAsciiLower()),
      this.knownLength,
    );
  }

  toAsciiUpper(): LazyByteString {
    return this.derived(
      mapChunks(this.chunks, (chunk) => chunk.toAsciiUpper()),
      this.knownLength,
    );
  }

  equalsIgnoreCase(other: ByteLike): boolean {
    if (this.#rope instanceof ByteString) return this.#rope.equalsIgnoreCase(other);
    return this.toAsciiLower().equals(lazyOf("equalsIgnoreCase", other).toAsciiLower());
  }

  toKey(): string {
    return this.gathered("toKey", MAX_STRING_LENGTH).toKey();
  }

  isSuffixOf(other: ByteLike): boolean {
    return sequenceOf("isSuffixOf", other).endsWith(this);
  }

  isInfixOf(other: ByteLike): boolean {
    return sequenceOf("isInfixOf", other).includes(this);
  }

  /** @internal The bytes, if they are at hand. */
  get rope(): Rope | undefined {
    if (this.#deferred !== undefined) this.settle(ropeOf(this.#deferred.chunks));
    return this.#rope;
  }

  /** @internal */
  get chunks(): Chunks {
    return this.#rope === undefined ? this.#deferred?.chunks : listOf(this.#rope);
  }

  /** @internal The length, where that takes no work. */
  get knownLength(): number | undefined {
    const length = this.rope?.length ?? this.#deferred?.length;
    return typeof length === "number" ? length : undefined;
  }

  /** @internal */
  get [IS_SEQUENCE](): true {
    return true;
  }

  /** @internal */
  get [COMPARES_BY_ITEMS](): true {
    return true;
  }

  /** @internal */
  [INSPECT](): string {
    return `LazyByteString(${this.knownLength ?? "?"}) ${previewChunks(this.chunks)}`;
  }

  /** @internal */
  [DIRECT_SOURCE](): DirectSource | undefined {
    const direct = this.#rope instanceof Range ? this.#rope.source.direct : undefined;
    return direct?.size === this.knownLength ? direct : undefined;
  }

  /** @internal The pieces between the cuts of a scan. */
  pieces(splitter: split.Splitter): Items<LazyByteString> {
    return new Items(split.pieces(this.chunks, splitter, atHand, lazy));
  }

  /** @internal At least the first `needed` bytes, or all if there are fewer. */
  prefixSpan(needed: number): Span {
    if (this.#rope instanceof ByteString) return this.#rope;
    const cell = needed > 0 ? force(this.chunks) : undefined;
    if (cell === undefined) return ByteString.empty;
    return cell.head.length >= needed ? cell.head : gather("toStrict", cuts.take(cell, needed), MAX_GATHERED);
  }

  /** @internal */
  firstMatch(searcher: Searcher, from: number): number | undefined {
    if (searcher.length === 0) return from === 0 || this.indexMaybe(from - 1) !== undefined ? from : undefined;
    return this.firstIndex(search.matchFinder(searcher), from);
  }

  /** @internal */
  lastMatch(searcher: Searcher): number | undefined {
    if (searcher.length === 0) return this.length;
    const rope = this.ropeToEnd();
    return rope === undefined
      ? search.lastIndex(this.chunks, search.lastMatchFinder(searcher))
      : search.lastMatchIn(rope, searcher);
  }

  /** @internal */
  allMatches(searcher: Searcher): Iterable<number> {
    return replayable(() => search.allMatches(this.chunks, searcher));
  }

  /** @internal Enough of a needle to search for it, or to see that it is longer than this value. */
  private needle(operation: string, needle: ByteLike): ByteString {
    return gather(operation, cuts.take(chunksOf(operation, needle), (this.knownLength ?? Infinity) + 1), MAX_GATHERED);
  }

  /** @internal Where a suffix starts, if it is one. */
  private suffixStart(operation: string, suffix: ByteLike): number | undefined {
    const wanted = cuts.take(chunksOf(operation, suffix), this.length + 1);
    const start = this.length - sizeOf(wanted);
    return start >= 0 && typeof search.align(cuts.drop(this.chunks, start), wanted) === "object" ? start : undefined;
  }

  /** @internal */
  private firstCell(operation: string): Cell<ByteString> {
    const cell = force(this.chunks);
    if (cell === undefined) throw emptyInput(operation);
    return cell;
  }

  /** @internal */
  private zipped<T>(other: Chunks, f: (left: number, right: number) => T): Iterable<T> {
    const pairs = transform.zip(this.chunks, other);
    return replayable(() => transform.combinePairs(pairs, f));
  }

  /** @internal */
  private settle(rope: Rope | undefined): void {
    this.#rope ??= rope;
    if (rope !== undefined) this.#deferred = undefined;
  }

  /** @internal For an operation that needs the end: the bytes, if it takes only a few steps to have them all at hand. */
  private ropeToEnd(): Rope | undefined {
    if (this.rope === undefined) this.settle(collectRope(this.chunks, FEW_STEPS));
    return this.#rope;
  }

  /** @internal The chunks from an offset on. If it `forces` them, the next call can start from there. */
  private chunksFrom(offset: number, forces: boolean = true): Chunks {
    const deferred = this.#deferred;
    if (deferred === undefined || offset === 0) return cuts.drop(this.chunks, offset);
    return cuts.dropFromFinger(deferred, offset, forces);
  }

  /** @internal */
  private firstIndex(find: search.FindCut, from: number): number | undefined {
    const rope = this.#rope;
    return rope instanceof Branch && from < rope.length && ropes.isInMemory(rope)
      ? search.firstIndexIn(ropes.shallow(ropes.dropRope(rope, from)), find, from)
      : search.firstIndex(this.chunksFrom(from), find, from);
  }

  /** @internal */
  private lastIndex(findLast: search.FindCut): number | undefined {
    const rope = this.ropeToEnd();
    return rope === undefined ? search.lastIndex(this.chunks, findLast) : search.lastIndexIn(rope, findLast);
  }

  /** @internal A length that is known is checked before any byte is read. */
  private gathered(operation: string, limit: number): ByteString {
    checkGathered(operation, this.knownLength ?? 0, limit);
    return this.#rope instanceof ByteString ? this.#rope : gather(operation, this.chunks, limit);
  }

  /** @internal */
  private separator(operation: string, separator: ByteLike): ByteString {
    return strict(checkSeparator(operation, this.needle(operation, separator)));
  }

  /** @internal */
  private isSmall(): boolean {
    const { rope } = this;
    return rope !== undefined && rope.length <= DEFAULT_CHUNK_SIZE && ropes.isInMemory(rope);
  }

  /** @internal A result that takes no callback. That of a small value is computed at once, and so leaves no layer. */
  private derived(chunks: Chunks, length?: number): LazyByteString {
    const rope = this.isSmall() ? collectRope(chunks, Infinity) : undefined;
    return rope === undefined ? computed(chunks, length) : atHand(rope);
  }

  /** @internal */
  private around(at: number | undefined, width: number): readonly [LazyByteString, LazyByteString] | undefined {
    return at === undefined ? undefined : [this.take(at), this.drop(at + width)];
  }

  /** @internal A class of bytes is no callback, so it can run at once. */
  private breakAt(predicate: Predicate): readonly [LazyByteString, LazyByteString] {
    const hasCallback = setOf(predicate) === undefined;
    if (!hasCallback && this.#rope instanceof ByteString)
      return this.splitAt(this.#rope.findIndex(predicate) ?? Infinity);
    return this.cutByScan(split.scanBytes(firstPassing(predicate), 0), ByteString.empty, hasCallback);
  }

  /** @internal What is before the first cut of a scan, and the rest, which starts with the `separator` that the scan took out. */
  private cutByScan(
    scan: split.Scan,
    separator: ByteString,
    hasCallback: boolean,
  ): readonly [LazyByteString, LazyByteString] {
    const { rope, chunks, knownLength } = this;
    const found = rope === undefined || hasCallback ? undefined : split.cutAtOnce(rope, bind(chunks, scan));
    if (found !== undefined) return [atHand(found[0]), this.drop(found[0].length)];
    let firstLength = 0;
    const [first, rest] = split.cutLater(chunks, scan, prepend(separator), (length) => (firstLength = length));
    return [lazy(first), lazy(rest, knownLength && { whole: knownLength, findCut: () => (force(rest), firstLength) })];
  }

  /** @internal The chunks that are left after `dropped` bytes. */
  private remainder(chunks: Chunks, dropped: number): LazyByteString {
    const length = this.#deferred?.length;
    const left =
      typeof length === "object"
        ? { ...length, whole: length.whole - dropped }
        : addLengths(this.knownLength, -dropped);
    return lazy(share(chunks), left);
  }
}

function atHand(rope: Rope): LazyByteString {
  return new LazyByteString(rope);
}

function bothAtHand(pair: readonly [Rope, Rope] | undefined): readonly [LazyByteString, LazyByteString] | undefined {
  return pair && [atHand(pair[0]), atHand(pair[1])];
}

export function lazy(chunks: Chunks, length?: Length): LazyByteString {
  const rope = ropeOf(chunks);
  return rope === undefined ? new LazyByteString(undefined, { chunks, length }) : atHand(rope);
}

/** The result of some work on each chunk. */
function computed(chunks: Chunks, length?: number): LazyByteString {
  return lazy(keep(chunks), length);
}

function lazyOf(operation: string, value: ByteLike): LazyByteString {
  if (value instanceof LazyByteString) return value;
  return atHand(value instanceof ByteString ? value : strict(own(operation, value)));
}

/** The chunks of an argument. What is mutable is copied. */
export function chunksOf(operation: string, value: ByteLike): Chunks {
  return lazyOf(operation, value).chunks;
}

function values(lists: List<Chunks>): Iterable<LazyByteString> {
  return new Items(map(lists, lazy));
}

function firstValues<T>(operation: string, items: Items<T>, limit: number | undefined): Iterable<T> {
  return limit === undefined ? items : new Items(firstItems(items.list, pieceLimit(operation, limit)));
}

function replayable<T>(start: () => Iterator<T>): Iterable<T> {
  return { [Symbol.iterator]: start };
}

/** The chunks of each part. Only a list that this module made is known to be the same at a second walk. */
export function listOfParts(operation: string, parts: Iterable<ByteLike>): List<Chunks> {
  const convert = (part: ByteLike): Chunks => chunksOf(operation, part);
  if (parts instanceof Items) return map((parts as Items<ByteLike>).list, convert);
  if (!Array.isArray(parts)) return fromIterable(checkIterable(operation, parts), convert);
  return fromArray(Array.from(parts as ByteLike[], convert));
}

function joinParts(operation: string, parts: Iterable<ByteLike>): LazyByteString {
  if (!Array.isArray(parts)) {
    const list = listOfParts(operation, parts);
    return parts instanceof Items
      ? computed(flatMap<Chunks, ByteString>(list, append))
      : lazy(join.concatRemembered(list));
  }
  const all = Array.from(parts as ByteLike[], (part) => (part instanceof ByteString ? part : lazyOf(operation, part)));
  return join.concatArray(all, atHand, lazy);
}
