import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { readFileLazy } from "../../src/io.js";
import { ByteString, Char8, LazyByteString, LazyChar8, ShortByteString } from "../../src/index.js";
import { chunksOf, embedded } from "../support/helpers.js";

function* uneven(bytes) {
  for (let at = 0, size = 2; at < bytes.length; at += size, size = (size * 5 + bytes.length) % 11) {
    yield embedded(bytes.slice(at, at + size));
  }
}

const built = (name, make) => ({
  name: `lazy, ${name}`,
  Type: LazyByteString,
  Chars: LazyChar8,
  make: (bytes) => make(Uint8Array.from(bytes)),
});
const lazy = (name, chunks) => built(name, (bytes) => LazyByteString.fromChunks(chunks(bytes)));

/** One file has each two bytes side by side, so any bytes can be cut from it, and none has to be written. */
let pairs;

function inFile(bytes) {
  if (pairs === undefined) {
    const path = join(mkdtempSync(join(tmpdir(), "bytestring-")), "pairs");
    writeFileSync(
      path,
      Uint8Array.from({ length: 2 ** 17 }, (_, at) => (at % 2 ? at >> 1 : at >> 9)),
    );
    process.once("exit", () => rmSync(dirname(path), { recursive: true }));
    pairs = readFileLazy(path);
  }
  return LazyByteString.concat(
    chunksOf(bytes, 2).map((pair) => pairs.drop(512 * pair[0] + 2 * (pair[1] ?? 0)).take(pair.length)),
  );
}

/** Each way that the same bytes can be held. A new type joins the model suites by adding a row. */
export const representations = [
  { name: "strict", Type: ByteString, Chars: Char8, make: embedded },
  { name: "short", Type: ShortByteString, Chars: Char8, make: (bytes) => embedded(bytes).toShort() },
  lazy("one chunk", (bytes) => [embedded(bytes)]),
  lazy("one byte a chunk", (bytes) => chunksOf(bytes, 1).map(embedded)),
  // A value from an iterator does not know its length, and so takes other paths.
  lazy("uneven chunks from an iterator", uneven),
  built("a deep tree of appends", (bytes) => {
    // The padding keeps the appends from merging.
    const padded = (chunk) => LazyByteString.concat([chunk, "x".repeat(64)]);
    return [...uneven(bytes)].reduce((s, chunk) => s.append(padded(chunk)).dropEnd(64), LazyByteString.empty);
  }),
  built("replicated bytes", (bytes) =>
    LazyByteString.concat([...bytes].map((byte) => LazyByteString.replicate(1, byte))),
  ),
  built("ranges of a file", inFile),
  built("a callback between bytes at hand", (bytes) => {
    const middle = LazyByteString.fromChunks([...uneven(bytes.slice(1, -1))]).filter(() => true);
    return LazyByteString.from(bytes.slice(0, 1)).append(middle).append(bytes.slice(1).slice(-1));
  }),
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
