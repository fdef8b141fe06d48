export { after, bounded, DEFAULT_CHUNK_SIZE, prepend, Refillable, SMALL_CHUNK_SIZE, type Chunks } from "./chunks.js";
export { lazy, LazyByteString, listOfParts } from "./lazy-byte-string.js";
export { chunksOf } from "./lazy-queries.js";
export { append, Cell, defer, flatMap, force, fromIterable, map, share, walk } from "./list.js";
