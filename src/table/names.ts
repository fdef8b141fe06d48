import { wrongType } from "../core/index.js";
import { badColumn } from "./faults.js";
import type { ColumnKey } from "./options.js";

const TWICE = -1;

/** Finds columns by name or place. */
export class Names {
  #places: Map<string, number> | undefined;

  constructor(readonly list: readonly string[]) {}

  placeOf(operation: string, key: ColumnKey): number {
    if (typeof key !== "string" && typeof key !== "number") throw wrongType(operation, "a column's name or place", key);
    const place = typeof key === "string" ? (this.#places ??= this.#index()).get(key) : key;
    if (place !== undefined && place in this.list) return place;
    throw badColumn(operation, key, typeof key === "string" && place === TWICE, this.list);
  }

  #index(): Map<string, number> {
    const places = new Map<string, number>();
    this.list.forEach((name, place) => places.set(name, places.has(name) ? TWICE : place));
    return places;
  }
}
