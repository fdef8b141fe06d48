import { keyedHash, toLowerByte } from "../kernels/index.js";
import { decodeLatin1, type Span } from "../strict/index.js";

const MIN_BUCKETS = 16;

export interface Entry<V> {
  /** One code unit for each byte. A string is the smallest copy, and the one that keeps no other memory alive. */
  readonly key: string;
  readonly hash: number;
  value: V;
  /** The next entry of the same bucket. */
  next: Entry<V> | undefined;
}

/** A chained hash table of entries, found by the bytes of their keys. */
export class EntryTable<V> {
  /** In insertion order. Walks of a `Set` meet changes just as those of a `Map` do. */
  readonly entries = new Set<Entry<V>>();
  readonly #ignoreCase: boolean;
  /** A power of two of them, from 2 to 16 for each entry once they have grown. */
  #buckets = new Array<Entry<V> | undefined>(MIN_BUCKETS);

  constructor(ignoreCase: boolean) {
    this.#ignoreCase = ignoreCase;
  }

  hash({ bytes, start, end }: Span): number {
    // V8 stores 30 bits with no box on every platform.
    return keyedHash(bytes, start, end, this.#ignoreCase) >>> 2;
  }

  find(key: Span, hash: number = this.hash(key)): Entry<V> | undefined {
    let entry = this.#buckets[hash & (this.#buckets.length - 1)];
    while (entry !== undefined && !(entry.hash === hash && this.#matches(entry.key, key))) entry = entry.next;
    return entry;
  }

  /** Gives a key a value. A key that is there keeps its place and its spelling. */
  put(operation: string, key: Span, value: V): V {
    const hash = this.hash(key);
    const found = this.find(key, hash);
    if (found !== undefined) return (found.value = value);
    const entry: Entry<V> = { key: decodeLatin1(operation, key), hash, value, next: undefined };
    const { size } = this.entries.add(entry);
    if (2 * size > this.#buckets.length) this.#resize(2 * this.#buckets.length);
    else this.#link(entry);
    return value;
  }

  remove(entry: Entry<V>): void {
    const buckets = this.#buckets;
    const index = entry.hash & (buckets.length - 1);
    if (buckets[index] === entry) buckets[index] = entry.next;
    for (let other = buckets[index]; other !== undefined; other = other.next) {
      if (other.next === entry) other.next = entry.next;
    }
    this.entries.delete(entry);
    if (buckets.length > MIN_BUCKETS * (this.entries.size + 1)) this.#resize(buckets.length / 2);
  }

  clear(): void {
    this.entries.clear();
    this.#resize(MIN_BUCKETS);
  }

  #matches(kept: string, { bytes, start, end }: Span): boolean {
    if (kept.length !== end - start) return false;
    for (let at = 0; at < kept.length; at++) {
      const unit = kept.charCodeAt(at);
      const byte = bytes[start + at];
      if (unit !== byte && !(this.#ignoreCase && toLowerByte(unit) === toLowerByte(byte))) return false;
    }
    return true;
  }

  #link(entry: Entry<V>): void {
    const index = entry.hash & (this.#buckets.length - 1);
    entry.next = this.#buckets[index];
    this.#buckets[index] = entry;
  }

  #resize(length: number): void {
    this.#buckets = new Array<Entry<V> | undefined>(length);
    for (const entry of this.entries) this.#link(entry);
  }
}
