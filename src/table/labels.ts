import { excerpt, LimitError } from "../core/index.js";
import { compareBytes, keyedHash } from "../kernels/index.js";
import { copySpan, strict, type ByteString } from "../strict/index.js";

/** Each label takes some 60 bytes of the heap. */
const MAX_LABELS = 2 ** 24;

/** The distinct values of a category column, coded in their order of first appearance. */
export class Labels {
  readonly list: ByteString[] = [];
  /** The labels that have been decoded. */
  readonly strings: (string | undefined)[] = [];
  readonly #column: string;
  /** Pairs of a hash, and a code plus one. At most half of them are in use. */
  #slots = new Int32Array(8);

  constructor(column: string) {
    this.#column = column;
  }

  codeOf(bytes: Uint8Array, start: number, end: number): number {
    const hash = keyedHash(bytes, start, end);
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const label = this.list[slots[slot + 1] - 1];
      const isSame =
        label.length === end - start && compareBytes(label.bytes, label.start, bytes, start, end - start) === 0;
      if (isSame) return slots[slot + 1] - 1;
    }
    if (this.list.length === MAX_LABELS) {
      const problem = `the category ${excerpt(this.#column)} has over ${MAX_LABELS} labels`;
      throw new LimitError(`${problem}; the option types can make the column "text"`, MAX_LABELS);
    }
    const count = this.list.push(strict(copySpan({ bytes, start, end })));
    slots[slot] = hash;
    slots[slot + 1] = count;
    if (4 * count > slots.length) this.#grow();
    return count - 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
