import { ByteString, preview } from "../../strict/index.js";
import { frontOf, listOf, type Chunks } from "../content/chunks.js";
import { force } from "../content/deferred-list.js";
import { isInMemory } from "../content/rope.js";

/** Shows the first chunk if it is already there, and forces none. */
export function previewChunks(chunks: Chunks): string {
  const [front, rest] = frontOf(chunks);
  const first = isInMemory(front) ? (force(listOf(front))?.head ?? ByteString.empty) : ByteString.empty;
  return preview(first, rest !== undefined || first.length < front.length);
}
