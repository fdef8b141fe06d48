import { constants } from "node:buffer";
import { LimitError } from "../core/index.js";
import { ByteString, allocateOwn, shrink, strict, wholeSpan } from "../strict/index.js";

/** The most that one system call is asked to move. Node's own limit is 2 GiB less a byte. */
export const MAX_TRANSFER = 2 ** 30;

const SPARE_BLOCK = 65536;

/**
 * Gathers a whole input, whoever does the reading. The size that a file reports is only a hint: it is 0 in /proc,
 * 4096 in /sys, and out of date for a file that is being written.
 */
export class Contents {
  readonly #operation: string;
  readonly #full: Uint8Array[] = [];
  #block: Uint8Array;
  #used = 0;
  #total = 0;

  constructor(operation: string, expectedSize: number) {
    this.#operation = operation;
    this.#block = allocateOwn(this.#checkSize(expectedSize));
  }

  /** Where the next read goes. It is never empty. */
  room(): Uint8Array {
    if (this.#used === this.#block.length) {
      if (this.#used > 0) this.#full.push(this.#block);
      this.#block = allocateOwn(SPARE_BLOCK);
      this.#used = 0;
    }
    return this.#block.subarray(this.#used, Math.min(this.#block.length, this.#used + MAX_TRANSFER));
  }

  /** Records a read into `room()`. Returns whether there may be more. */
  filled(count: number): boolean {
    this.#used += count;
    this.#total = this.#checkSize(this.#total + count);
    return count > 0;
  }

  result(): ByteString {
    if (this.#full.length === 0) return strict(shrink(wholeSpan(this.#block), this.#used));
    if (this.#full.length === 1 && this.#used === 0) return ByteString.unsafeWrap(this.#full[0]);
    return ByteString.concat([...this.#full, this.#block.subarray(0, this.#used)]);
  }

  #checkSize(size: number): number {
    const limit = constants.MAX_LENGTH;
    if (size <= limit) return size;
    throw new LimitError(`${this.#operation}: the input is over ${limit} bytes; read it lazily`, limit);
  }
}
