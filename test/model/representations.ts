import { ByteString, Char8, LazyByteString, LazyChar8, ShortByteString } from "../../src/index.js";
import { chunksOf, embedded } from "../support/helpers.js";

function* uneven(bytes) {
  for (let at = 0, size = 2; at < bytes.length; at += size, size = (size * 5 + bytes.length) % 11) {
    yield embedded(bytes.slice(at, at + size));
  }
}

const lazy = (name, chunks) => ({
  name: `lazy, ${name}`,
  Type: LazyByteString,
  Chars: LazyChar8,
  make: (bytes) => LazyByteString.fromChunks(chunks(bytes)),
});

/** Each way that the same bytes can be held. A new type joins the model suites by adding a row. */
export const representations = [
  { name: "strict", Type: ByteString, Chars: Char8, make: embedded },
  { name: "short", Type: ShortByteString, Chars: Char8, make: (bytes) => embedded(bytes).toShort() },
  lazy("one chunk", (bytes) => [embedded(bytes)]),
  lazy("one byte a chunk", (bytes) => chunksOf(bytes, 1).map(embedded)),
  // A value from an iterator does not know its length, and so takes other paths.
  lazy("uneven chunks from an iterator", uneven),
];

/** Turns a result into plain arrays, and checks each byte string in it on the way. */
export function plain(value, Type) {
  if (typeof value !== "object") return value;
  if (!("unpack" in value)) return Array.from(value, (item) => plain(item, Type));
  if (!(value instanceof Type)) throw new Error(`the result is a ${value.constructor.name}, not a ${Type.name}`);
  if (value.invariant?.() === false) throw new Error("the result holds an empty chunk");
  const bytes = [...(value.toUint8Array?.() ?? value.unpack())];
  if (value.length !== bytes.length) throw new Error(`the length is ${value.length}, not ${bytes.length}`);
  return bytes;
}

/** The result of an action, or the fact that it threw a RangeError. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof RangeError) return "RangeError";
    throw error;
  }
}
