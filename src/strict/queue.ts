import { ByteString, sliceOf, strict } from "./byte-string.js";
import { join } from "./construct.js";

/** This many chunks of a few bytes each take far more memory than their bytes, and are merged. */
const MERGE_COUNT = 1024;
const MERGE_SIZE = 256 * MERGE_COUNT;

/** Bytes that have arrived and are not yet read. What lies in one chunk leaves as a slice of it. */
export class ByteQueue {
  /** How many bytes are here. */
  length: number = 0;
  /** How many bytes have left. */
  offset: number = 0;
  /** The oldest chunk, kept apart because most reads touch no other. It is empty only when the queue is. */
  front: ByteString = ByteString.empty;
  #later: ByteString[] = [];
  /** How many of the later chunks have been considered for merging. */
  #considered = 0;
  /** How many bytes at the end of `front` are copies of those just before the first later chunk. */
  #borrowed = 0;

  push(chunk: ByteString): void {
    if (chunk.isEmpty()) return;
    if (this.#later.length - this.#considered >= MERGE_COUNT) this.#mergeTiny();
    if (this.length === 0) this.front = chunk;
    else this.#later.push(chunk);
    this.length += chunk.length;
  }

  /** The first `count` bytes, which must be here. Bytes that cross a seam are copied once, and stay joined. */
  peek(count: number): ByteString {
    if (count > this.front.length) this.#joinFront(count);
    return this.front.unsafeTake(count);
  }

  take(count: number): ByteString {
    const taken = this.peek(count);
    this.drop(count);
    return taken;
  }

  drop(count: number): void {
    this.length -= count;
    this.offset += count;
    let used = 0;
    for (; count >= this.front.length && used < this.#later.length; used++) {
      count -= this.front.length;
      this.front = this.#later[used];
    }
    if (used > 0) this.#forget(used);
    this.front = this.length === 0 ? ByteString.empty : this.front.unsafeDrop(count);
    if (this.#borrowed > 0 && this.front.length <= this.#borrowed) {
      // The seam is behind, so reads go back to the chunk itself.
      const { bytes, start, end } = this.#later[0];
      this.front = sliceOf(bytes, start - this.front.length, end);
      this.#forget(1);
    }
  }

  /** The chunks that hold the last `count` bytes, oldest first. */
  newest(count: number): ByteString[] {
    const chunks: ByteString[] = [];
    for (let index = this.#later.length - 1; count > 0; index--) {
      const chunk = index < 0 ? this.front : this.#later[index];
      chunks.push(chunk.takeEnd(count));
      count -= chunk.length;
    }
    return chunks.reverse();
  }

  #joinFront(count: number): void {
    const parts = [this.front];
    let used = 0;
    let borrowed = 0;
    for (let missing = count - this.front.length; missing > 0;) {
      const chunk = this.#later[used];
      parts.push(chunk.take(missing));
      if (missing < chunk.length) {
        this.#later[used] = chunk.unsafeDrop(missing);
        borrowed = used === 0 ? this.#borrowed + missing : missing;
      } else used++;
      missing -= chunk.length;
    }
    this.#forget(used);
    this.#borrowed = borrowed;
    this.front = strict(join(parts));
  }

  #forget(chunks: number): void {
    this.#later.splice(0, chunks);
    this.#borrowed = 0;
    this.#considered = Math.max(this.#considered - chunks, 0);
  }

  #mergeTiny(): void {
    const recent = this.#later.slice(this.#considered);
    if (recent.reduce((size, chunk) => size + chunk.length, 0) <= MERGE_SIZE) {
      this.#later.splice(this.#considered, recent.length, strict(join(recent)));
      this.#borrowed = 0;
    }
    this.#considered = this.#later.length;
  }
}
