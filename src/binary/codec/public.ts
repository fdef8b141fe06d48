// `Codec` is both a type and a value, which one module has to declare.
import type { Codec as CodecType } from "./codec.js";
import * as codecs from "./namespace.js";

/**
 * A binary format for values of one type.
 * @interface
 */
export type Codec<T> = CodecType<T>;

/**
 * The codecs that are built in, and the functions that combine them.
 * @namespace
 */
export const Codec: typeof codecs = codecs;
