// Lists of chunks, and the ways to cut them. No chunk in a list is empty.
import type { DirectSource, Predicate } from "../core/index.js";
import type { ByteString } from "../strict/index.js";
import {
  append,
  appendItem,
  appendMerging,
  Cell,
  flatMap,
  settled,
  share,
  bind,
  type List,
  type Pending,
} from "./list.js";

export type Chunks = List<ByteString>;

/** The index in a chunk at which to cut, if there is one. */
export type FindCut = (chunk: ByteString) => number | undefined;

export const DEFAULT_CHUNK_SIZE = 32768;
export const SMALL_CHUNK_SIZE = 4096;

const KEPT_COPY_SIZE = 4 * 1024 * 1024;

/** Neighbours that are this small together are copied into one chunk, which costs less than a cell does. */
const TINY_CHUNK_SIZE = 64;

export function prepend<T = ByteString>(chunk: ByteString, rest?: List<T | ByteString>): List<T | ByteString> {
  return chunk.isEmpty() ? rest : new Cell(chunk, rest);
}

/** The size of a list that is plainly empty or one chunk. */
export function evidentSize(chunks: Chunks): number | undefined {
  if (chunks === undefined) return 0;
  return chunks instanceof Cell && chunks.tail === undefined ? chunks.head.length : undefined;
}

function mergeTiny(first: ByteString, second: ByteString): ByteString | undefined {
  return first.length + second.length <= TINY_CHUNK_SIZE ? first.append(second) : undefined;
}

/** Puts a chunk at the end. A tiny one is merged into a tiny neighbour that is at hand. */
export function appendChunk(chunks: Chunks, chunk: ByteString): Chunks {
  if (chunk.length >= TINY_CHUNK_SIZE) return appendItem(chunks, chunk);
  return chunk.isEmpty() ? chunks : appendMerging(chunks, chunk, mergeTiny);
}

/** `append`, which merges as `appendChunk` does. */
export function concatenate(first: Chunks, second: Chunks): Chunks {
  if (!(second instanceof Cell)) return append(first, second);
  if (second.tail === undefined) return appendChunk(first, second.head);
  const merged = first instanceof Cell && first.tail === undefined ? mergeTiny(first.head, second.head) : undefined;
  return merged === undefined ? append(first, second) : new Cell(merged, second.tail);
}

/** A very large chunk is mapped in parts, so that reading one byte never maps more than the default size. */
export function mapChunks(chunks: Chunks, f: (chunk: ByteString) => ByteString): Chunks {
  const resume = (cell: Cell<ByteString> | undefined): Chunks =>
    cell && prepend(f(cell.head.take(DEFAULT_CHUNK_SIZE)), bind(after(cell, DEFAULT_CHUNK_SIZE), resume));
  return bind(chunks, resume);
}

/** The same bytes, in chunks of at most the default size. */
export function bounded(chunks: Chunks): Chunks {
  return mapChunks(chunks, (chunk) => chunk);
}

/** A copy has to be remembered to let its source go. Past `kept` bytes it is not, and a walk takes constant memory. */
export function copy(chunks: Chunks, kept: number = KEPT_COPY_SIZE): Chunks {
  if (kept <= 0) return mapChunks(chunks, (chunk) => chunk.copy());
  if (chunks instanceof Cell && chunks.tail === undefined) return prepend(chunks.head.copy());
  return share(bind(chunks, (cell) => cell && new Cell(cell.head.copy(), copy(cell.tail, kept - cell.head.length))));
}

/** What follows the first `count` bytes of a cell's own chunk. */
export function after(cell: Cell<ByteString>, count: number): Chunks {
  return count < cell.head.length ? new Cell(cell.head.unsafeDrop(count), cell.tail) : cell.tail;
}

/** The same chunks as its source, with a fact about them that some operation can use. */
class Tagged implements Pending<ByteString> {
  constructor(readonly source: Chunks) {}

  resume(cell: Cell<ByteString> | undefined): Chunks {
    return cell;
  }
}

/** The chunks of a file, which can also be read at any offset and with no new memory. */
export class FileChunks extends Tagged {
  constructor(
    source: Chunks,
    readonly file: DirectSource,
  ) {
    super(source);
  }
}

/** It is a class so that `take` can see through it: a loop that shortens a value must not pile up layers. */
class Take implements Pending<ByteString> {
  constructor(
    readonly source: Chunks,
    readonly count: number,
  ) {}

  resume(cell: Cell<ByteString> | undefined): Chunks {
    return cell && new Cell(cell.head.take(this.count), take(cell.tail, this.count - cell.head.length));
  }
}

export function take(chunks: Chunks, count: number): Chunks {
  const list = settled(chunks);
  if (count <= 0 || list === undefined) return undefined;
  if (list instanceof Take) return new Take(list.source, Math.min(count, list.count));
  if (list instanceof Cell && (count <= list.head.length || list.tail === undefined))
    return prepend(list.head.take(count));
  return new Take(list, count);
}

export function drop(chunks: Chunks, count: number): Chunks {
  // Chunks that are at hand go at once, so that a sliding window does not hold all that it has passed.
  let list = settled(chunks);
  for (; list instanceof Cell && count >= list.head.length; list = settled(list.tail)) count -= list.head.length;
  if (count <= 0 || list === undefined) return list;
  return list instanceof Cell ? after(list, count) : share(skip(list, count));
}

function skip(chunks: Chunks, count: number): Chunks {
  return bind(
    chunks,
    (cell) => cell && (count > cell.head.length ? skip(cell.tail, count - cell.head.length) : after(cell, count)),
  );
}

export function takeUntil(chunks: Chunks, find: FindCut): Chunks {
  return flatMap(chunks, (chunk, rest: Chunks) => {
    const at = find(chunk);
    return at === undefined ? new Cell(chunk, rest) : prepend(chunk.unsafeTake(at));
  });
}

export function dropUntil(chunks: Chunks, find: FindCut): Chunks {
  const resume = (cell: Cell<ByteString> | undefined): Chunks => {
    if (cell === undefined) return undefined;
    const at = find(cell.head);
    return at === undefined ? bind(cell.tail, resume) : after(cell, at);
  };
  return share(bind(chunks, resume));
}

/** A class for the same reason as `Take`. */
class DropEnd extends Tagged {
  constructor(
    readonly whole: Chunks,
    readonly count: number,
  ) {
    super(holdBack(whole, count));
  }
}

export function dropEnd(chunks: Chunks, count: number): Chunks {
  return chunks instanceof DropEnd ? new DropEnd(chunks.whole, chunks.count + count) : new DropEnd(chunks, count);
}

/** Holds back the last `count` bytes seen, in a queue: a second walk ahead would double the work at each nesting. */
function holdBack(chunks: Chunks, count: number, held?: Chunks, heldSize: number = 0): Chunks {
  return bind(chunks, (cell) => {
    if (cell === undefined) return undefined;
    const queue = append(held, prepend(cell.head));
    const released = Math.max(heldSize + cell.head.length - count, 0);
    const rest = holdBack(cell.tail, count, drop(queue, released), heldSize + cell.head.length - released);
    return append(take(queue, released), rest);
  });
}

/** Remembers only where the current run began and how long it is, so that a run of any length takes no memory. */
export function dropWhileEnd(chunks: Chunks, predicate: Predicate, run?: Chunks, runSize: number = 0): Chunks {
  return bind(chunks, (cell) => {
    if (cell === undefined) return undefined;
    const kept = cell.head.dropWhileEnd(predicate);
    if (kept.isEmpty())
      return dropWhileEnd(cell.tail, predicate, runSize === 0 ? cell : run, runSize + cell.head.length);
    const rest = dropWhileEnd(cell.tail, predicate, after(cell, kept.length), cell.head.length - kept.length);
    return append(take(run, runSize), new Cell(kept, rest));
  });
}

/** Every prefix that is not empty, each after `prefix`. */
export function inits(chunks: Chunks, prefix?: Chunks, count: number = 1): List<Chunks> {
  return bind(chunks, (cell) => {
    if (cell === undefined) return undefined;
    const next = append(prefix, prepend(cell.head.unsafeTake(count)));
    return new Cell(next, count < cell.head.length ? inits(cell, prefix, count + 1) : inits(cell.tail, next));
  });
}

export function tails(chunks: Chunks): List<Chunks> {
  const list = share(chunks);
  return new Cell(
    list,
    bind(list, (cell) => cell && tails(after(cell, 1))),
  );
}
