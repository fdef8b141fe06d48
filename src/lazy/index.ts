export {
  after,
  bounded,
  DEFAULT_CHUNK_SIZE,
  drop,
  prepend,
  FileChunks,
  SMALL_CHUNK_SIZE,
  take,
  type Chunks,
} from "./chunks.js";
export { lazy, LazyByteString, listOfParts } from "./lazy-byte-string.js";
export { chunksOf } from "./lazy-queries.js";
export { append, Cell, defer, flatMap, force, fromIterable, Items, map, share, walk } from "./list.js";
export { checkGathered, fold, gather, MAX_GATHERED, sizeOf } from "./query.js";
export { fromRestartable } from "./restart.js";
