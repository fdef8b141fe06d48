import { copyBytes } from "../kernels/index.js";
import { allocate, NO_BYTES, shrink, type Span } from "./span.js";

const FIRST_CAPACITY = 32;

/** Gathers bytes whose number is not known beforehand, in amortised O(1) each. */
export class Accumulator {
  #bytes: Uint8Array = NO_BYTES;
  #start = 0;
  #end = 0;
  #limit = 0;

  get length(): number {
    return this.#end - this.#start;
  }

  push(byte: number): void {
    if (this.#end === this.#limit) this.#grow(1);
    this.#bytes[this.#end++] = byte;
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    if (end - start > this.#limit - this.#end) this.#grow(end - start);
    this.#end = copyBytes(bytes, start, end, this.#bytes, this.#end);
  }

  /** Hands over what was gathered, and starts again. */
  take(): Span {
    const gathered = shrink({ bytes: this.#bytes, start: this.#start, end: this.#limit }, this.length);
    this.#bytes = NO_BYTES;
    this.#start = this.#end = this.#limit = 0;
    return gathered;
  }

  #grow(extra: number): void {
    const { length } = this;
    // Doubling a very large buffer could ask for more than the runtime allows, when the result itself would fit.
    const spare = length < 2 ** 30 ? length : length / 8;
    const room = allocate(Math.max(length + extra, Math.floor(length + spare), FIRST_CAPACITY));
    this.#end = copyBytes(this.#bytes, this.#start, this.#end, room.bytes, room.start);
    this.#bytes = room.bytes;
    this.#start = room.start;
    this.#limit = room.end;
  }
}
