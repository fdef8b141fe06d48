// Lists of chunks, and the ways to cut them. No chunk in a list is empty.
import type { Predicate } from "../core/index.js";
import type { ByteString } from "../strict/index.js";
import { append, appendItem, Cell, flatMap, settled, share, bind, type List, type Pending } from "./list.js";

export type Chunks = List<ByteString>;

/** The index in a chunk at which to cut, if there is one. */
export type FindCut = (chunk: ByteString) => number | undefined;

export const DEFAULT_CHUNK_SIZE = 32768;
export const SMALL_CHUNK_SIZE = 4096;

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

/** `append`, which merges a tiny chunk into a tiny neighbour that is at hand. */
export function concatenate(first: Chunks, second: Chunks): Chunks {
  if (!(second instanceof Cell) || second.head.length >= TINY_CHUNK_SIZE) return append(first, second);
  if (second.tail === undefined) return appendItem(first, second.head, mergeTiny);
  const merged = first instanceof Cell && first.tail === undefined ? mergeTiny(first.head, second.head) : undefined;
  return merged === undefined ? append(first, second) : new Cell(merged, second.tail);
}

export function mapChunks(chunks: Chunks, f: (chunk: ByteString) => ByteString): Chunks {
  return flatMap(chunks, (chunk, rest: Chunks) => prepend(f(chunk), rest));
}

/** The same bytes, in chunks of at most the default size. */
export function bounded(chunks: Chunks): Chunks {
  return bind(
    chunks,
    (cell) => cell && new Cell(cell.head.take(DEFAULT_CHUNK_SIZE), bounded(after(cell, DEFAULT_CHUNK_SIZE))),
  );
}

/** What follows the first `count` bytes of a cell's own chunk. */
export function after(cell: Cell<ByteString>, count: number): Chunks {
  return count < cell.head.length ? new Cell(cell.head.unsafeDrop(count), cell.tail) : cell.tail;
}

/** A source that can also give its bytes by refilling one buffer, which spares a reader the cost of new memory. */
export class Refillable implements Pending<ByteString> {
  constructor(
    readonly source: Chunks,
    readonly refills: Iterable<Uint8Array>,
  ) {}

  resume(cell: Cell<ByteString> | undefined): Chunks {
    return cell;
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
  const list = settled(chunks);
  if (count <= 0) return list;
  if (list instanceof Cell && count < list.head.length) return after(list, count);
  const skip = (from: Chunks, left: number): Chunks =>
    bind(
      from,
      (cell) => cell && (left > cell.head.length ? skip(cell.tail, left - cell.head.length) : after(cell, left)),
    );
  return list && share(skip(list, count));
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

/** Holds back the last `count` bytes seen, in a queue: a second walk ahead would double the work at each nesting. */
export function dropEnd(chunks: Chunks, count: number, held?: Chunks, heldSize: number = 0): Chunks {
  return bind(chunks, (cell) => {
    if (cell === undefined) return undefined;
    const queue = append(held, prepend(cell.head));
    const released = Math.max(heldSize + cell.head.length - count, 0);
    const rest = dropEnd(cell.tail, count, drop(queue, released), heldSize + cell.head.length - released);
    return append(take(queue, released), rest);
  });
}

/** Remembers only where the current run began and how long it is, so that a run of any length takes no memory. */
export function dropWhileEnd(chunks: Chunks, predicate: Predicate, run: Chunks = chunks, runSize: number = 0): Chunks {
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
