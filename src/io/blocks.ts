import { force, type Chunks } from "../lazy/index.js";
import { Accumulator, strict } from "../strict/index.js";
import { writeAll, type Job } from "./system.js";

/** Smaller chunks are gathered into writes of this size. A value that fits in one needs no spool file. */
export const BLOCK_SIZE = 2 ** 20;

/** A value, read a block at a time. */
export class Blocks {
  constructor(private rest: Chunks) {}

  get isEnded(): boolean {
    return (this.rest = force(this.rest)) === undefined;
  }

  next(): Uint8Array {
    const gathered = new Accumulator();
    for (let cell; gathered.length < BLOCK_SIZE && (cell = force(this.rest));) {
      const { head } = cell;
      this.rest = cell.tail;
      if (gathered.length === 0 && (head.length >= BLOCK_SIZE || cell.tail === undefined)) return head.unsafeView();
      gathered.append(head.bytes, head.start, head.end);
    }
    return strict(gathered.take()).unsafeView();
  }

  /** Writes what is left, and returns its length. */
  *writeTo(descriptor: number, first?: Uint8Array): Job<number> {
    let length = 0;
    for (let block = first ?? this.next(); block.length > 0; block = this.next()) {
      yield* writeAll(descriptor, block);
      length += block.length;
    }
    return length;
  }
}
