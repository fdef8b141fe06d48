import type { Builder } from "../../builder/index.js";
import { checkListLength, checkSize, LimitError, MAX_LIST_LENGTH, outOfRange, wrongType } from "../../core/index.js";
import type { Get } from "../get.js";
import type { Trail } from "../trail.js";
import { tuple } from "./algebraic.js";
import { checkCodec, define, type Codec } from "./codec.js";
import { getCount, writeInt } from "./numbers.js";

/** V8's greatest size of a `Map` or a `Set`. */
const MAX_KEYS = 2 ** 24;

function checkArray<T>(operation: string, items: T[]): T[] {
  if (Array.isArray(items)) return items;
  throw wrongType(operation, "an array", items);
}

function writeItems<T>(codec: Codec<T>, builder: Builder, items: readonly T[], trail: Trail): void {
  const level = trail.enter();
  for (let index = 0; index < items.length; index++) {
    const before = builder.length;
    trail.mark(level, index);
    codec.write(builder, items[index], trail);
    if (builder.length === before) trail.countEmptyItem();
  }
  trail.depth = level;
}

/** A count that the input is too short to bear out is left to fail as bad data, which a parser may recover from. */
function isOverLimit(get: Get, count: number, limit: number): boolean {
  return count > limit && get.exceeds(limit);
}

/** The array grows as items are read, so a false count costs no more than the input is long. */
function getItems<T>(codec: Codec<T>, get: Get, count: number): T[] {
  if (isOverLimit(get, count, MAX_LIST_LENGTH)) checkListLength("list", count);
  const { trail } = get;
  const level = trail.enter();
  const items: T[] = [];
  for (let index = 0; index < count; index++) {
    const before = get.offset;
    trail.mark(level, index);
    checkListLength("list", items.push(codec.read(get)));
    if (get.offset === before) trail.countEmptyItem();
  }
  trail.depth = level;
  return items;
}

function compareItems<T>(codec: Codec<T>, a: readonly T[], b: readonly T[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = codec.compare(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** The count, and then the items, as Haskell's list. O(1). */
export function list<T>(item: Codec<T>): Codec<T[]> {
  checkCodec("list", item);
  return define({
    write: (builder, items, trail) =>
      writeItems(item, writeInt(builder, checkArray("list", items).length), items, trail),
    read: (get) => getItems(item, get, getCount(get)),
    compare: (a, b) => compareItems(item, a, b),
  });
}

/** Exactly `count` items, with no count before them. O(1). */
export function fixedList<T>(count: number, item: Codec<T>): Codec<T[]> {
  checkSize("fixedList", count, "the count");
  checkCodec("fixedList", item);
  return define({
    write(builder, items, trail) {
      if (checkArray("fixedList", items).length !== count)
        throw outOfRange("fixedList", `a length of ${count}`, items.length);
      writeItems(item, builder, items, trail);
    },
    read: (get) => getItems(item, get, count),
    compare: (a, b) => compareItems(item, a, b),
  });
}

/** A list in the order of its keys, of which no two may be equal: one would hide the other. */
function keyed<Entry, Whole extends Iterable<Entry> & { readonly size: number }>(
  name: "Map" | "Set",
  entry: Codec<Entry>,
  compareKeys: (a: Entry, b: Entry) => number,
  collect: (entries: Entry[]) => Whole,
): Codec<Whole> {
  const operation = name.toLowerCase();
  const entries = list(entry);
  const sorted = (whole: Iterable<Entry>): Entry[] => [...whole].sort(compareKeys);
  const hasTwin = (all: Entry[]): boolean => all.some((next, at) => at > 0 && compareKeys(all[at - 1], next) === 0);
  return define({
    write(builder, whole, trail) {
      if (Object.prototype.toString.call(whole) !== `[object ${name}]`) throw wrongType(operation, `a ${name}`, whole);
      const all = [...whole];
      try {
        all.sort(compareKeys);
      } catch (error) {
        // A key of the wrong kind upsets the comparison, and writing it says clearly what and where it is.
        entries.write(builder, all, trail);
        throw error;
      }
      entries.write(builder, all, trail);
      if (hasTwin(all)) throw new RangeError(`${operation}: two keys have the same content`);
    },
    read(get) {
      const start = get.offset;
      const count = getCount(get);
      if (isOverLimit(get, count, MAX_KEYS))
        throw new LimitError(`${operation}: a ${name} holds at most ${MAX_KEYS} keys`, MAX_KEYS);
      const all = getItems(entry, get, count);
      const whole = collect(all);
      if (whole.size < all.length || hasTwin(sorted(all))) throw get.error(`a ${operation} with a key twice`, start);
      return whole;
    },
    compare: (a, b) => entries.compare(sorted(a), sorted(b)),
  });
}

/** The entries in the order of their keys, as Haskell's `Map`. O(1); writing sorts, in O(n log n). */
export function map<K, V>(key: Codec<K>, value: Codec<V>): Codec<Map<K, V>> {
  const entry = tuple(checkCodec("map", key), checkCodec("map", value));
  return keyed(
    "Map",
    entry,
    (a, b) => key.compare(a[0], b[0]),
    (entries) => new Map(entries),
  );
}

/** The members in order, as Haskell's `Set`. O(1); writing sorts, in O(n log n). */
export function set<T>(member: Codec<T>): Codec<Set<T>> {
  return keyed("Set", checkCodec("set", member), member.compare, (members) => new Set(members));
}
