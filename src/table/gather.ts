// From the rows that a feed lends to the tables that a caller gets.
import { CellStore, copyCells, type Rows } from "./cells.js";
import type { TableFeed } from "./feed.js";
import type { Plan } from "./plan.js";
import { Table } from "./table.js";

/** A guess at the number of rows may ask for this many cells at once. Memory that is never written costs nothing. */
const MAX_GUESSED_CELLS = 2 ** 27;

function planOf({ plan }: TableFeed): Plan {
  if (plan === undefined) throw new Error("a table has rows but no plan");
  return plan;
}

export function batchOf(feed: TableFeed, rows: Rows, isLent: boolean): Table {
  const plan = planOf(feed);
  const columns = isLent ? rows.columns : rows.columns.map((cells, index) => copyCells(plan.types[index], cells));
  return new Table(plan, { count: rows.count, columns }, feed.rowCount - rows.count, isLent);
}

/** Joins all the rows of a feed. */
export class WholeTable {
  readonly #feed: TableFeed;
  readonly #size: number;
  #stores: readonly CellStore[] | undefined;
  #count = 0;
  #capacity = 0;

  /** With the `size` of the source, the columns seldom have to move. */
  constructor(feed: TableFeed, size: number = 0) {
    this.#feed = feed;
    this.#size = size;
  }

  add({ count, columns }: Rows): void {
    const stores = this.#openStores();
    if (this.#count + count > this.#capacity) {
      this.#capacity = this.#capacityFor(this.#count + count, stores.length);
      for (const store of stores) store.grow(this.#count, this.#capacity);
    }
    stores.forEach((store, index) => store.setAll(this.#count, columns[index]));
    this.#count += count;
  }

  finish(): Table {
    const count = this.#count;
    const columns = this.#openStores().map((store) => store.finish(count));
    return new Table(planOf(this.#feed), { count, columns }, 0, false);
  }

  #openStores(): readonly CellStore[] {
    return (this.#stores ??= planOf(this.#feed).types.map((type) => new CellStore(type)));
  }

  #capacityFor(needed: number, width: number): number {
    const { offset } = this.#feed.position;
    const { maxRows = Infinity } = planOf(this.#feed).layout;
    const guess = offset >= this.#size ? needed : (1.03 * needed * this.#size) / offset;
    const canGuess = this.#size > 0 && guess * width <= MAX_GUESSED_CELLS;
    return Math.min(
      Math.ceil(Math.max(canGuess ? guess : needed, (canGuess ? 1.25 : 2) * this.#count, needed)),
      maxRows,
    );
  }
}
