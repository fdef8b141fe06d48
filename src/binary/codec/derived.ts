// Codecs that are made from other codecs and from the caller's functions.
import { checkRange, type Builder } from "../../builder/index.js";
import { checkFunction } from "../../core/index.js";
import type { Get } from "../get.js";
import { checkCodec, customWrite, define, type Codec } from "./codec.js";

/** Stores one type as another. `decode` may refuse a value with `get.fail`. As a key, it is ordered as it is stored. O(1). */
export function transform<Stored, T>(
  stored: Codec<Stored>,
  decode: (stored: Stored, get: Get) => T,
  encode: (value: T) => Stored,
): Codec<T> {
  checkCodec("transform", stored);
  checkFunction("transform", decode);
  checkFunction("transform", encode);
  return define({
    write: (builder, value, trail) => stored.write(builder, encode(value), trail),
    read: (get) => decode(stored.read(get), get),
    compare: (a, b) => stored.compare(encode(a), encode(b)),
  });
}

/** A codec from a writer and a parser. As a key, a value is ordered by its bytes. O(1). */
export function custom<T>(put: (builder: Builder, value: T) => unknown, get: (get: Get) => T): Codec<T> {
  checkFunction("custom", put);
  checkFunction("custom", get);
  const codec: Codec<T> = define({
    write: customWrite(put),
    read(cursor) {
      cursor.trail.enterCustom();
      try {
        return get(cursor);
      } finally {
        cursor.trail.leaveCustom();
      }
    },
    compare: (a, b) => codec.encode(a).compare(codec.encode(b)),
  });
  return codec;
}

/**
 * A codec that holds itself. Nesting over 1000 levels, of any codecs, is a `LimitError`, and so is a cycle. O(1).
 *
 * @example
 * type Tree = { name: string; children: Tree[] };
 * const tree = Codec.recursive<Tree>((self) => Codec.struct({ name: Codec.string, children: Codec.list(self) }));
 */
export function recursive<T>(describe: (self: Codec<T>) => Codec<T>): Codec<T> {
  const self: Codec<T> = define({
    write(builder, value, trail) {
      const level = trail.enter();
      body.write(builder, value, trail);
      trail.depth = level;
    },
    read(get) {
      const level = get.trail.enter();
      const value = body.read(get);
      get.trail.depth = level;
      return value;
    },
    compare: (a, b) => body.compare(a, b),
  });
  const body = checkCodec("recursive", checkFunction("recursive", describe)(self));
  return self;
}

/** A codec that writes its newest version, and reads every version. */
export interface Versioned<T> extends Codec<T> {
  /** A codec for a later version. It reads the earlier ones through `migrate`. O(versions). */
  readonly upgrade: <Next>(version: number, codec: Codec<Next>, migrate: (old: T) => Next) => Versioned<Next>;
}

const MAX_VERSION = 2 ** 31 - 1;

function withVersions<T>(version: number, codec: Codec<T>, older: ReadonlyMap<number, (get: Get) => T>): Versioned<T> {
  const readers = new Map(older).set(version, checkCodec("versioned", codec).read);
  function read(get: Get): T {
    const found = get.int32BE();
    const reader = readers.get(found);
    if (reader !== undefined) return reader(get);
    const known = [...readers.keys()].join(", ");
    const problem = found > version ? "is newer than" : "is not among";
    throw get.error(`version ${found} ${problem} those that this program reads (${known})`, get.offset - 4);
  }
  function upgrade<Next>(next: number, nextCodec: Codec<Next>, migrate: (old: T) => Next): Versioned<Next> {
    checkFunction("upgrade", migrate);
    const migrated = [...readers].map(([old, reader]) => [old, (get: Get) => migrate(reader(get))] as const);
    return withVersions(checkRange("upgrade", next, version + 1, MAX_VERSION), nextCodec, new Map(migrated));
  }
  const write: Codec<T>["write"] = (builder, value, trail) => codec.write(builder.int32BE(version), value, trail);
  return Object.freeze({ ...define({ write, read, compare: codec.compare }), upgrade });
}

/**
 * A version number, and then a value. A version that it does not know is a `DecodeError`. O(1).
 *
 * @example
 * const v1 = Codec.versioned(1, Codec.string);
 * const v2 = v1.upgrade(2, Codec.list(Codec.string), (name) => [name]);
 */
export function versioned<T>(version: number, codec: Codec<T>): Versioned<T> {
  return withVersions(checkRange("versioned", version, 0, MAX_VERSION), codec, new Map());
}
