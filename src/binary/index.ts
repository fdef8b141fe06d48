import type { Codec as CodecOf } from "./codec/codec.js";
import * as codecs from "./codec/namespace.js";

export { BitGet } from "./bit-get.js";
export type { AnyCodec, Infer } from "./codec/codec.js";
export type { Versioned } from "./codec/derived.js";
export type { FixedStringOptions } from "./codec/text.js";
export { Get, type Either, type Parser } from "./get.js";
export { Resumable, runGetIncremental } from "./incremental.js";
export type { Done, IncrementalDecoder, IncrementalParser, Waiting } from "./incremental.js";
export { runGet, runGetMany, runGetOrFail, type GetResult, type Rest } from "./run.js";

/** A binary format for values of one type. */
export type Codec<T> = CodecOf<T>;

/** The codecs that are built in, and the functions that combine them. */
export const Codec: typeof codecs = codecs;
