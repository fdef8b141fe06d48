// The one place where the layers point up. The import is a type and leaves no code.
import type { ByteString } from "../strict/index.js";

export type { ByteString };

/** Marks a byte string, so that a lower layer can recognise it. */
export const IS_SEQUENCE: unique symbol = Symbol("ByteSequence");

/** The method that Node, Bun and Deno call to show a value. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function isSequence(value: unknown): value is ByteString {
  return typeof value === "object" && value !== null && IS_SEQUENCE in value;
}
