// The cells of a column, in typed arrays.
import { LimitError } from "../core/index.js";
import { copyBytes } from "../kernels/index.js";
import { NO_BYTES, type Span } from "../strict/index.js";
import type { ColumnType } from "./options.js";

export type Values = Float64Array<ArrayBuffer> | BigInt64Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

export interface Cells {
  /** One for each row: a number, a bigint, a code, or where a text ends in `bytes`. */
  readonly values: Values;
  /** Empty but for text. */
  readonly bytes: Uint8Array;
}

/** Some rows, column by column. */
export interface Rows {
  readonly count: number;
  readonly columns: readonly Cells[];
}

interface ValuesConstructor {
  new (lengthOrValues: number | Values): Values;
  new (buffer: ArrayBuffer, offset: number, length: number): Values;
}

export const ARRAY_OF = {
  number: Float64Array,
  bigint: BigInt64Array,
  text: Uint32Array,
  category: Uint32Array,
} as unknown as Readonly<Record<ColumnType, ValuesConstructor>>;

const MAX_TEXT_BYTES = 2 ** 32 - 1;

/** Unlike `slice`, the constructors do not zero the memory first. */
export function copyCells(type: ColumnType, { values, bytes }: Cells): Cells {
  return { values: new ARRAY_OF[type](values), bytes: bytes.length === 0 ? NO_BYTES : new Uint8Array(bytes) };
}

/** Cells that are being gathered. */
export class CellStore {
  values: Values;
  readonly #type: ColumnType;
  #bytes: Uint8Array = NO_BYTES;

  constructor(type: ColumnType) {
    this.#type = type;
    this.values = new ARRAY_OF[type](0);
  }

  /** Makes room for `capacity` rows, and keeps the first `count`. */
  grow(count: number, capacity: number): void {
    const old = this.values.subarray(0, count);
    this.values = new ARRAY_OF[this.#type](capacity);
    this.values.set(old as never);
  }

  setText(row: number, { bytes, start, end }: Span): void {
    const at = this.#makeRoom(row, end - start, 1);
    this.values[row] = copyBytes(bytes, start, end, this.#bytes, at);
  }

  /** Puts cells in from `row` on, where there is room for them. */
  setAll(row: number, { values, bytes }: Cells): void {
    this.values.set(values as never, row);
    if (this.#type !== "text") return;
    const at = this.#makeRoom(row, bytes.length, values.length);
    this.#bytes.set(bytes, at);
    const ends = this.values as Uint32Array;
    for (let index = row; index < row + values.length; index++) ends[index] += at;
  }

  /** The first `count` cells, in this store's memory. */
  view(count: number): Cells {
    return { values: this.values.subarray(0, count), bytes: this.#bytes.subarray(0, this.#textBefore(count)) };
  }

  /** The first `count` cells for good. They are moved if much of the memory would go to waste. */
  finish(count: number): Cells {
    const cells = this.view(count);
    const isLoose = count < 0.9 * this.values.length || cells.bytes.length < 0.75 * this.#bytes.length;
    return isLoose ? copyCells(this.#type, cells) : cells;
  }

  #textBefore(row: number): number {
    return this.#type === "text" && row > 0 ? (this.values[row - 1] as number) : 0;
  }

  /** Makes room for the text of some rows from `row` on, and returns where that goes. */
  #makeRoom(row: number, size: number, rows: number): number {
    const used = this.#textBefore(row);
    if (used + size > this.#bytes.length) {
      if (used + size > MAX_TEXT_BYTES) {
        throw new LimitError("a column has over 4 GiB of text; tableBatches reads any amount", MAX_TEXT_BYTES);
      }
      // One long cell must not be taken for the size of all those to come.
      const expected = (used + size) * Math.min(this.values.length / (row + rows), rows);
      const larger = new Uint8Array(Math.min(Math.max(Math.ceil(expected), used + size, 2 * used), MAX_TEXT_BYTES));
      larger.set(this.#bytes.subarray(0, used));
      this.#bytes = larger;
    }
    return used;
  }
}
