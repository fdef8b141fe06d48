// Products and sums, laid out as Haskell's `Data.Binary` derives them.
import { outOfRange, wrongType } from "../../core/index.js";
import type { Either } from "../get.js";
import { checkCodec, define, type AnyCodec, type Codec, type Infer } from "./codec.js";
import { getTag } from "./numbers.js";

type Fields = Record<string | number, unknown>;

function checkObject<T>(operation: string, value: T): T & Fields {
  if (typeof value === "object" && value !== null) return value as T & Fields;
  throw wrongType(operation, "an object", value);
}

function codecsOf(operation: string, codecs: readonly AnyCodec[]): Codec<unknown>[] {
  return codecs.map((codec) => checkCodec(operation, codec as Codec<unknown>));
}

function namesOf(operation: string, parts: Record<string, AnyCodec>): string[] {
  const names = Object.keys(checkObject(operation, parts));
  const numeric = names.find((name) => /^(0|[1-9]\d*)$/.test(name));
  // JavaScript lists such a key first, wherever it was written, and the order is the format.
  if (numeric !== undefined) throw outOfRange(operation, "a name that is no integer", numeric);
  return names;
}

/** Fields one after another. `blank` makes a value that has each key as a property of its own. */
function product(
  keys: readonly (string | number)[],
  codecs: Codec<unknown>[],
  check: (value: Fields) => void,
  blank: () => Fields,
): Codec<Fields> {
  return define({
    write(builder, value, trail) {
      check(value);
      const level = trail.enter();
      for (let index = 0; index < keys.length; index++) {
        trail.mark(level, keys[index]);
        codecs[index].write(builder, value[keys[index]], trail);
      }
      trail.depth = level;
    },
    read(get) {
      const { trail } = get;
      const level = trail.enter();
      const value = blank();
      for (let index = 0; index < keys.length; index++) {
        trail.mark(level, keys[index]);
        value[keys[index]] = codecs[index].read(get);
      }
      trail.depth = level;
      return value;
    },
    compare: (a, b) => keys.reduce<number>((order, key, index) => order || codecs[index].compare(a[key], b[key]), 0),
  });
}

/** The parts one after another. With no parts it is Haskell's `()`, and takes no bytes. O(parts). */
export function tuple<Parts extends readonly AnyCodec[]>(
  ...parts: Parts
): Codec<{ -readonly [At in keyof Parts]: Infer<Parts[At]> }>;
export function tuple(...parts: AnyCodec[]): AnyCodec {
  const check = (value: unknown): void => {
    if (!Array.isArray(value)) throw wrongType("tuple", "an array", value);
    if (value.length !== parts.length) throw outOfRange("tuple", `a length of ${parts.length}`, value.length);
  };
  const blank = (): Fields => new Array(parts.length) as unknown as Fields;
  return product([...parts.keys()], codecsOf("tuple", parts), check, blank);
}

/** The fields one after another, in the order given and without their names. O(fields). */
export function struct<Parts extends Record<string, AnyCodec>>(
  fields: Parts,
): Codec<{ -readonly [Name in keyof Parts]: Infer<Parts[Name]> }>;
export function struct(fields: Record<string, AnyCodec>): AnyCodec {
  const names = namesOf("struct", fields);
  // A copy of this has even `__proto__` as its own property, so that an assignment stores data.
  const template = Object.fromEntries(names.map((name) => [name, undefined]));
  const check = (value: Fields): void => void checkObject("struct", value);
  return product(names, codecsOf("struct", Object.values(fields)), check, () => ({ ...template }));
}

/** A tag and then one variant. `open` takes a value apart into those two, and `close` puts it together. */
function sum<T>(
  names: readonly (string | undefined)[],
  codecs: Codec<unknown>[],
  open: (value: T) => readonly [number, unknown],
  close: (tag: number, content: unknown) => T,
): Codec<T> {
  const tagged = codecs.length > 1;
  return define({
    write(builder, value, trail) {
      const [tag, content] = open(value);
      if (tagged) builder.word8(tag);
      const level = trail.enter(names[tag]);
      codecs[tag].write(builder, content, trail);
      trail.depth = level;
    },
    read(get) {
      const tag = tagged ? getTag(get, codecs.length) : 0;
      const level = get.trail.enter(names[tag]);
      const content = codecs[tag].read(get);
      get.trail.depth = level;
      return close(tag, content);
    },
    compare(a, b) {
      const [[aTag, aContent], [bTag, bContent]] = [open(a), open(b)];
      return aTag - bTag || codecs[aTag].compare(aContent, bContent);
    },
  });
}

const nothing = /* @__PURE__ */ define<unknown>({ write: () => undefined, read: () => undefined, compare: () => 0 });

/** A value or `undefined`, as Haskell's `Maybe`. For a `Maybe` in a `Maybe`, put a `tuple` between them. O(1). */
export function maybe<T>(value: Codec<T>): Codec<T | undefined> {
  const [inner] = codecsOf("maybe", [value]);
  const just = define<unknown>({
    ...inner,
    read(get) {
      const content = inner.read(get);
      return content === undefined
        ? get.fail("a present value that is undefined, and so would pass for an absent one")
        : content;
    },
  });
  return sum<T | undefined>(
    [],
    [nothing, just],
    (content) => [Number(content !== undefined), content],
    (_, content) => content as T,
  );
}

/** `{ left }` or `{ right }`, as Haskell's `Either`. O(1). */
export function either<Left, Right>(left: Codec<Left>, right: Codec<Right>): Codec<Either<Left, Right>> {
  const names = ["left", "right"];
  function open(value: Either<Left, Right>): readonly [number, unknown] {
    const fields = checkObject("either", value as Fields);
    if ("left" in fields === "right" in fields) throw wrongType("either", "either a left or a right", value);
    return "left" in fields ? [0, fields.left] : [1, fields.right];
  }
  return sum(
    names,
    codecsOf("either", [left, right]),
    open,
    (tag, content) => ({ [names[tag]]: content }) as Either<Left, Right>,
  );
}

/** One of up to 256 variants, as `{ tag, value }`. A byte holds its place in the order given, unless it is alone. O(variants). */
export function union<Variants extends Record<string, AnyCodec>>(
  variants: Variants,
): Codec<{ [Tag in keyof Variants]: { tag: Tag; value: Infer<Variants[Tag]> } }[keyof Variants]>;
export function union(variants: Record<string, AnyCodec>): AnyCodec {
  const names = namesOf("union", variants);
  if (names.length === 0 || names.length > 256) throw outOfRange("union", "from 1 to 256 variants", names.length);
  const places = new Map<unknown, number>(names.map((name, place) => [name, place]));
  function open(value: Fields): readonly [number, unknown] {
    const place = places.get(checkObject("union", value).tag);
    if (place === undefined) throw outOfRange("union", `one of the tags ${names.join(", ")}`, value.tag);
    return [place, value.value];
  }
  return sum<Fields>(names, codecsOf("union", Object.values(variants)), open, (place, value) => ({
    tag: names[place],
    value,
  }));
}
