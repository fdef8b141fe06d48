// The same bytes in new memory.
import { ByteString } from "../../strict/index.js";
import { keep, listOf, mapChunks, type Chunks } from "../content/chunks.js";
import { walk } from "../content/deferred-list.js";
import { concatAll, type Rope } from "../content/rope.js";

/** A copy of up to this many bytes is made at once, if they are at hand, and is kept once read if they are not. */
export const KEPT_COPY_SIZE = 4 * 1024 * 1024;

export function copyNow(rope: Rope): Rope {
  return rope instanceof ByteString ? rope.copy() : concatAll(Array.from(walk(listOf(rope)), (chunk) => chunk.copy()));
}

export function copyLater(chunks: Chunks): Chunks {
  return keep(
    mapChunks(chunks, (chunk) => chunk.copy()),
    KEPT_COPY_SIZE,
  );
}
