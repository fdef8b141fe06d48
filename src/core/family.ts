// The one place where the layers point up. Each type converts to the other two, but strict is built first, so it
// reaches them through `converters`, which their modules fill in. The imports below are types and leave no code.
//
// The build puts the three types in one file. A bundler that honours `sideEffects: false` keeps or drops whole
// files, so a program that has one type has the converters of all three.
import type { LazyByteString } from "../lazy/index.js";
import type { ShortByteString } from "../short/index.js";
import type { ByteString } from "../strict/index.js";

export type { ByteString, LazyByteString, ShortByteString };

interface Converters {
  toLazy: (strict: ByteString) => LazyByteString;
  toShort: (strict: ByteString) => ShortByteString;
}

export const converters = {} as Converters;

/** Marks the three types, so that a lower layer can recognise a value of a higher one. */
export const IS_SEQUENCE: unique symbol = Symbol("ByteSequence");

/** The method that Node, Bun and Deno call to show a value. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function isSequence(value: unknown): value is ByteString | LazyByteString | ShortByteString {
  return typeof value === "object" && value !== null && IS_SEQUENCE in value;
}
