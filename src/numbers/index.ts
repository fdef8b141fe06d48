// Texts of numbers: the grammar, the way from a source to blocks of text, the bulk readers and the scanner.
export { batchesOf, joinNumbers, NumberFeed, type Numbers } from "./feed.js";
export { resolveFormat, type NumberKind, type NumberOptions, type ScannerOptions } from "./options.js";
export { doubleBatches, intBatches, readDoubles, readInts, rows } from "./read-all.js";
export { scanner, type Scanner } from "./scanner.js";
export type { NumberSource } from "./source.js";
