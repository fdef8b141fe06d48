// Splitting takes two steps. A `mark…` function puts CUT among the chunks wherever a separator was, and `pieces`
// gathers what lies between. A piece is itself lazy, so it may be longer than memory, or infinite.
import { CR } from "../kernels/index.js";
import { searcherFor, type ByteString } from "../strict/index.js";
import { after, prepend, type Chunks, type FindCut } from "./chunks.js";
import { append, Cell, flatMap, share, bind, type List } from "./list.js";

const CUT = null;
type Mark = ByteString | typeof CUT;
type Marked = List<Mark>;

/** Which empty pieces count: all, as in `split`; all but a last one, as in `lines`; or none, as in `words`. */
export type Empties = "all" | "ended" | "none";

/** Cuts out each single byte that `find` finds. */
export function markBytes(chunks: Chunks, find: FindCut): Marked {
  const resume = (cell: Cell<ByteString> | undefined): Marked => {
    if (cell === undefined) return undefined;
    const at = find(cell.head);
    if (at === undefined) return new Cell(cell.head, bind(cell.tail, resume));
    return prepend<Mark>(cell.head.unsafeTake(at), new Cell(CUT, bind(after(cell, at + 1), resume)));
  };
  return bind(chunks, resume);
}

/** Cuts out each match of a needle that is not empty. A partial match is held back as a count, not as bytes. */
export function markMatches(chunks: Chunks, needle: ByteString): Marked {
  const searcher = searcherFor(needle);
  const mark = (list: Chunks, matched: number): Marked =>
    bind(list, (cell) => {
      if (cell === undefined) return prepend(needle.take(matched));
      const { head } = cell;
      const result = searcher.feed(head.bytes, head.start, head.end, matched);
      const [read, withheld] = result >= 0 ? [result - head.start, needle.length] : [head.length, -1 - result];
      const rest = result >= 0 ? new Cell<Mark>(CUT, mark(after(cell, read), 0)) : mark(cell.tail, withheld);
      const released = matched + read - withheld;
      return prepend<Mark>(
        needle.take(Math.min(released, matched)),
        prepend<Mark>(head.take(released - matched), rest),
      );
    });
  return mark(chunks, 0);
}

/** Cuts before each byte that is not related to the first of its run. */
export function markRuns(chunks: Chunks, related: (first: number, byte: number) => boolean, first?: number): Marked {
  return bind(chunks, (cell) => {
    if (cell === undefined) return undefined;
    const leader = first ?? cell.head.unsafeHead();
    const skipped = first === undefined ? 1 : 0;
    const found = cell.head.unsafeDrop(skipped).findIndex((byte) => !related(leader, byte));
    if (found === undefined) return new Cell(cell.head, markRuns(cell.tail, related, leader));
    const at = skipped + found;
    return prepend<Mark>(cell.head.unsafeTake(at), new Cell(CUT, markRuns(after(cell, at), related)));
  });
}

/** Takes a CR before each cut into the cut. */
export function absorbReturns(marked: Marked): Marked {
  return bind(marked, (cell) => {
    if (cell === undefined) return undefined;
    const { head, tail } = cell;
    if (head === CUT || head.unsafeLast() !== CR) return new Cell(head, absorbReturns(tail));
    const decide = (next: Cell<Mark> | undefined): Marked =>
      next?.head === CUT ? new Cell(CUT, absorbReturns(next.tail)) : new Cell(head.takeEnd(1), absorbReturns(next));
    return prepend<Mark>(
      head.unsafeInit(),
      tail instanceof Cell && tail.head === CUT ? decide(tail) : bind(tail, decide),
    );
  });
}

/** The chunks before the first cut. */
export function beforeCut(marked: Marked): Chunks {
  return flatMap(marked, (mark, rest: Chunks) => (mark === CUT ? undefined : new Cell(mark, rest)));
}

export function replaceCuts(marked: Marked, replacement: Chunks): Chunks {
  return flatMap(marked, (mark, rest: Chunks) => (mark === CUT ? append(replacement, rest) : new Cell(mark, rest)));
}

export function pieces(marked: Marked, empties: Empties): List<Chunks> {
  const afterCut = (cell: Cell<Mark> | undefined): List<Chunks> => {
    if (cell === undefined) return empties === "all" ? new Cell(undefined, undefined) : undefined;
    const { head, tail } = cell;
    if (head === CUT) return empties === "none" ? bind(tail, afterCut) : new Cell(undefined, bind(tail, afterCut));
    if (tail instanceof Cell && tail.head === CUT) return new Cell(prepend(head), bind(tail.tail, afterCut));
    // Most pieces that leave their chunk end in the next one, which is then computed once for both walks.
    const rest = share(tail);
    return new Cell(new Cell(head, beforeCut(rest)), bind(rest, skipPiece));
  };
  const skipPiece = (cell: Cell<Mark> | undefined): List<Chunks> =>
    cell && bind(cell.tail, cell.head === CUT ? afterCut : skipPiece);
  return bind(marked, (cell) => cell && afterCut(cell));
}

/** The chunks from the first match of a needle on. */
export function fromMatch(chunks: Chunks, needle: ByteString): Chunks {
  const searcher = searcherFor(needle);
  const search = (list: Chunks, matched: number): Chunks =>
    bind(list, (cell) => {
      if (cell === undefined) return undefined;
      const { bytes, start, end } = cell.head;
      const result = searcher.feed(bytes, start, end, matched);
      if (result < 0) return search(cell.tail, -1 - result);
      const at = result - start - needle.length;
      return at >= 0 ? after(cell, at) : new Cell(needle.take(-at), cell);
    });
  return share(search(chunks, 0));
}
