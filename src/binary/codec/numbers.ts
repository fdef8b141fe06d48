import { checkBigInt, checkRange, type Builder } from "../../builder/index.js";
import { LimitError, wrongType } from "../../core/index.js";
import { ByteString } from "../../strict/index.js";
import type { Get } from "../get.js";
import { define, type Codec } from "./codec.js";

/** V8's greatest bigint. */
const MAX_INTEGER_BYTES = 2 ** 27;

/** NaN comes last, so that the order is total. */
function compareNumbers<T extends number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function compareFloats(a: number, b: number): number {
  return compareNumbers(Math.fround(a), Math.fround(b));
}

function numeric<T extends number | bigint>(
  write: (builder: Builder, value: T) => unknown,
  read: (get: Get) => T,
  compare: (a: T, b: T) => number = compareNumbers,
): Codec<T> {
  return define({ write, read, compare });
}

/** @internal Eight bytes with no bigint. */
export function writeInt(builder: Builder, value: number): Builder {
  const high = Math.floor(checkRange("int", value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) / 2 ** 32);
  return builder.int32BE(high).word32BE(value >>> 0);
}

function getInt(get: Get): number {
  get.need(8);
  const value = get.int32BE() * 2 ** 32 + get.word32BE();
  if (Number.isSafeInteger(value)) return value;
  throw get.error("an integer past ±(2^53 - 1)", get.offset - 8);
}

/** @internal */
export function getCount(get: Get): number {
  const count = getInt(get);
  if (count >= 0) return count;
  throw get.error(`a negative length (${count})`, get.offset - 8);
}

/** @internal A byte from 0 up to `count`. */
export function getTag(get: Get, count: number): number {
  const tag = get.word8();
  if (tag < count) return tag;
  throw get.error(`an unknown tag (${tag})`, get.offset - 1);
}

/** A safe integer in 8 bytes, as Haskell's `Int`. */
export const int: Codec<number> = /* @__PURE__ */ numeric(writeInt, getInt);

/** A boolean in one byte. */
export const bool: Codec<boolean> = /* @__PURE__ */ define({
  write(builder, value) {
    if (typeof value !== "boolean") throw wrongType("bool", "a boolean", value);
    builder.word8(Number(value));
  },
  read: (get) => getTag(get, 2) === 1,
  compare: (a, b) => Number(a) - Number(b),
});

function writeInteger(builder: Builder, value: bigint): Builder {
  if (BigInt.asIntN(32, checkBigInt("integer", value)) === value) return builder.word8(0).int32BE(Number(value));
  const hex = (value < 0n ? -value : value).toString(16);
  const magnitude = ByteString.fromHex(hex.length % 2 === 0 ? hex : `0${hex}`).reverse();
  return writeInt(builder.word8(1).int8(value < 0n ? -1 : 1), magnitude.length).bytes(magnitude);
}

function getInteger(get: Get): bigint {
  if (getTag(get, 2) === 0) return BigInt(get.int32BE());
  const sign = get.int8();
  if (Math.abs(sign) !== 1) throw get.error(`an unknown sign (${sign})`, get.offset - 1);
  const magnitude = get.bytes(getCount(get));
  if (magnitude.length < MAX_INTEGER_BYTES) return BigInt(sign) * BigInt(`0x0${magnitude.reverse().toHex()}`);
  throw new LimitError(`integer: a bigint holds fewer than ${MAX_INTEGER_BYTES} bytes`, MAX_INTEGER_BYTES);
}

/** An integer of any size, as Haskell's `Integer`. */
export const integer: Codec<bigint> = /* @__PURE__ */ numeric(writeInteger, getInteger);

// Each has functions of its own, which the engine can inline. One shared `get[name]()` would be megamorphic.

/** An unsigned byte. */
export const word8: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word8(value),
  (get) => get.word8(),
);
/** A signed byte. */
export const int8: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int8(value),
  (get) => get.int8(),
);
/** 16 unsigned bits, big-endian. */
export const word16BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word16BE(value),
  (get) => get.word16BE(),
);
/** 16 unsigned bits, little-endian. */
export const word16LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word16LE(value),
  (get) => get.word16LE(),
);
/** 16 signed bits, big-endian. */
export const int16BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int16BE(value),
  (get) => get.int16BE(),
);
/** 16 signed bits, little-endian. */
export const int16LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int16LE(value),
  (get) => get.int16LE(),
);
/** 24 unsigned bits, big-endian. */
export const word24BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word24BE(value),
  (get) => get.word24BE(),
);
/** 24 unsigned bits, little-endian. */
export const word24LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word24LE(value),
  (get) => get.word24LE(),
);
/** 24 signed bits, big-endian. */
export const int24BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int24BE(value),
  (get) => get.int24BE(),
);
/** 24 signed bits, little-endian. */
export const int24LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int24LE(value),
  (get) => get.int24LE(),
);
/** 32 unsigned bits, big-endian. */
export const word32BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word32BE(value),
  (get) => get.word32BE(),
);
/** 32 unsigned bits, little-endian. */
export const word32LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word32LE(value),
  (get) => get.word32LE(),
);
/** 32 signed bits, big-endian. */
export const int32BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int32BE(value),
  (get) => get.int32BE(),
);
/** 32 signed bits, little-endian. */
export const int32LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int32LE(value),
  (get) => get.int32LE(),
);
/** 48 unsigned bits, big-endian. */
export const word48BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word48BE(value),
  (get) => get.word48BE(),
);
/** 48 unsigned bits, little-endian. */
export const word48LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word48LE(value),
  (get) => get.word48LE(),
);
/** 48 signed bits, big-endian. */
export const int48BE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int48BE(value),
  (get) => get.int48BE(),
);
/** 48 signed bits, little-endian. */
export const int48LE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int48LE(value),
  (get) => get.int48LE(),
);
/** 64 unsigned bits, big-endian. */
export const word64BE: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word64BE(value),
  (get) => get.word64BE(),
);
/** 64 unsigned bits, little-endian. */
export const word64LE: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word64LE(value),
  (get) => get.word64LE(),
);
/** 64 signed bits, big-endian. */
export const int64BE: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int64BE(value),
  (get) => get.int64BE(),
);
/** 64 signed bits, little-endian. */
export const int64LE: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int64LE(value),
  (get) => get.int64LE(),
);
/** An IEEE 754 single, big-endian. */
export const floatBE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.floatBE(value),
  (get) => get.floatBE(),
  compareFloats,
);
/** An IEEE 754 single, little-endian. */
export const floatLE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.floatLE(value),
  (get) => get.floatLE(),
  compareFloats,
);
/** An IEEE 754 double, big-endian. */
export const doubleBE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.doubleBE(value),
  (get) => get.doubleBE(),
);
/** An IEEE 754 double, little-endian. */
export const doubleLE: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.doubleLE(value),
  (get) => get.doubleLE(),
);
/** An integer from 0 to 2^53 - 1, as LEB128. */
export const varWord: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.varWord(value),
  (get) => get.varWord(),
);
/** An integer within ±(2^53 - 1), as zigzag LEB128. */
export const varInt: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.varInt(value),
  (get) => get.varInt(),
);
/** 64 unsigned bits, as LEB128. */
export const varWord64: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.varWord64(value),
  (get) => get.varWord64(),
);
/** 64 signed bits, as zigzag LEB128. */
export const varInt64: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.varInt64(value),
  (get) => get.varInt64(),
);
/** As `word16LE` or `word16BE`, by this machine's byte order. */
export const word16Host: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word16Host(value),
  (get) => get.word16Host(),
);
/** As `int16LE` or `int16BE`, by this machine's byte order. */
export const int16Host: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int16Host(value),
  (get) => get.int16Host(),
);
/** As `word32LE` or `word32BE`, by this machine's byte order. */
export const word32Host: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word32Host(value),
  (get) => get.word32Host(),
);
/** As `int32LE` or `int32BE`, by this machine's byte order. */
export const int32Host: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int32Host(value),
  (get) => get.int32Host(),
);
/** As `word64LE` or `word64BE`, by this machine's byte order. */
export const word64Host: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.word64Host(value),
  (get) => get.word64Host(),
);
/** As `int64LE` or `int64BE`, by this machine's byte order. */
export const int64Host: Codec<bigint> = /* @__PURE__ */ numeric(
  (builder, value) => builder.int64Host(value),
  (get) => get.int64Host(),
);
/** As `floatLE` or `floatBE`, by this machine's byte order. */
export const floatHost: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.floatHost(value),
  (get) => get.floatHost(),
  compareFloats,
);
/** As `doubleLE` or `doubleBE`, by this machine's byte order. */
export const doubleHost: Codec<number> = /* @__PURE__ */ numeric(
  (builder, value) => builder.doubleHost(value),
  (get) => get.doubleHost(),
);
