// Walks over a list of chunks that end in an answer.
import { LimitError } from "../core/index.js";
import { compareBytes, isValidUtf8, wholeSequencesEnd, type Searcher } from "../kernels/index.js";
import { Accumulator, ByteString, join, strict, type Span } from "../strict/index.js";
import { after, bounded, type Chunks, type FindCut } from "./chunks.js";
import { force, walk } from "./list.js";

/** The most that a lazy value puts into one buffer: Node 20's limit. */
export const MAX_GATHERED = 2 ** 32;

/** Smaller chunks are copied together as they come, so that `gather` keeps no object for each. */
const SMALL_PART = 256;

export function fold<A>(chunks: Chunks, f: (state: A, chunk: ByteString) => A, state: A): A {
  for (let cell = force(chunks); cell !== undefined; cell = force(cell.tail)) state = f(state, cell.head);
  return state;
}

export function sizeOf(chunks: Chunks): number {
  return fold(chunks, (size, chunk) => size + chunk.length, 0);
}

export function checkGathered(operation: string, length: number, limit: number): void {
  if (length > limit) throw new LimitError(`${operation}: the value is longer than ${limit} bytes`, limit);
}

/** The bytes as one slice. More than `limit` are refused as soon as they are seen, so the list may be infinite. */
export function gather(operation: string, chunks: Chunks, limit: number): ByteString {
  const parts: Span[] = [];
  let small: Accumulator | undefined;
  let length = 0;
  for (let cell = force(chunks); cell !== undefined; cell = force(cell.tail)) {
    const chunk = cell.head;
    length += chunk.length;
    checkGathered(operation, length, limit);
    if (chunk.length < SMALL_PART && parts.length > 8) {
      (small ??= new Accumulator()).append(chunk.bytes, chunk.start, chunk.end);
    } else {
      if (small !== undefined && small.length > 0) parts.push(small.take());
      parts.push(chunk);
    }
  }
  if (small !== undefined) parts.push(small.take());
  return strict(parts.length === 1 ? parts[0] : join(parts));
}

export function firstIndex(chunks: Chunks, find: FindCut, offset: number = 0): number | undefined {
  for (let cell = force(chunks); cell !== undefined; cell = force(cell.tail)) {
    const at = find(cell.head);
    if (at !== undefined) return offset + at;
    offset += cell.head.length;
  }
  return undefined;
}

export function lastIndex(chunks: Chunks, findLast: FindCut): number | undefined {
  let last: number | undefined;
  let offset = 0;
  for (const chunk of walk(chunks)) {
    const at = findLast(chunk);
    if (at !== undefined) last = offset + at;
    offset += chunk.length;
  }
  return last;
}

export function* allIndices(chunks: Chunks, findAll: (chunk: ByteString) => number[]): Generator<number, void> {
  let offset = 0;
  for (const chunk of walk(bounded(chunks))) {
    for (const at of findAll(chunk)) yield offset + at;
    offset += chunk.length;
  }
}

/** For one walk: the index of the first match that ends in each chunk, which is negative if it began earlier. */
export function matchFinder(searcher: Searcher): FindCut {
  let matched = 0;
  return ({ bytes, start, end }) => {
    const result = searcher.feed(bytes, start, end, matched);
    matched = -1 - result;
    return result < 0 ? undefined : result - start - searcher.length;
  };
}

/** `matchFinder`, for every match. */
export function matchLister(searcher: Searcher): (chunk: ByteString) => number[] {
  let matched = 0;
  return ({ bytes, start, end }) => {
    const found: number[] = [];
    matched = searcher.feedAll(bytes, start, end, matched, (at) => found.push(at));
    return found;
  };
}

/** `matchFinder`, for the last match. Only the matches at a chunk's two ends need the automaton. */
export function lastMatchFinder(searcher: Searcher): FindCut {
  const list = matchLister(searcher);
  const edge = searcher.length - 1;
  return (chunk) => {
    if (chunk.length <= 2 * edge) return list(chunk).at(-1);
    const crossing = list(chunk.unsafeTake(edge)).at(-1);
    // The state after a chunk depends on its last `edge` bytes alone. What this call finds is not real.
    list(chunk.takeEnd(edge));
    return chunk.lastMatch(searcher) ?? crossing;
  };
}

/** Walks two lists until `prefix` ends, which gives what is left of `chunks`; or until they differ, which orders them. */
export function align(chunks: Chunks, prefix: Chunks): { readonly rest: Chunks } | -1 | 1 {
  for (let wanted = force(prefix); wanted !== undefined;) {
    const cell = force(chunks);
    if (cell === undefined) return -1;
    const count = Math.min(cell.head.length, wanted.head.length);
    const order = compareBytes(cell.head.bytes, cell.head.start, wanted.head.bytes, wanted.head.start, count);
    if (order !== 0) return order < 0 ? -1 : 1;
    chunks = after(cell, count);
    wanted = force(after(wanted, count));
  }
  return { rest: chunks };
}

export function isUtf8(chunks: Chunks): boolean {
  let cutOff = ByteString.empty;
  for (const chunk of walk(bounded(chunks))) {
    const { bytes, start, end } = cutOff.isEmpty() ? chunk : cutOff.append(chunk);
    const stop = wholeSequencesEnd(bytes, start, end);
    if (!isValidUtf8(bytes, start, stop)) return false;
    cutOff = strict({ bytes, start: stop, end });
  }
  return cutOff.isEmpty();
}

/** A generator takes several times as long for each byte. */
export class ByteIterator implements IterableIterator<number> {
  #chunk = ByteString.empty;
  #at = 0;
  #rest: Chunks;

  constructor(chunks: Chunks) {
    this.#rest = chunks;
  }

  next(): IteratorResult<number> {
    if (this.#at === this.#chunk.length) {
      const cell = force(this.#rest);
      this.#chunk = cell?.head ?? ByteString.empty;
      this.#rest = cell?.tail;
      this.#at = 0;
    }
    const done = this.#chunk.isEmpty();
    return { done, value: done ? undefined : this.#chunk.unsafeIndex(this.#at++) } as IteratorResult<number>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
