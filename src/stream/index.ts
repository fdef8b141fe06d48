export type { FramePrefix } from "./frames.js";
export type { Signal } from "./pump.js";
export { Reader, type ReaderOptions } from "./reader.js";
export { openSource, releaseQuietly, type ByteSource, type Source, type WebReadable } from "./source.js";
export { toReadableStream, writeTo, type NodeWritable, type WebWritable } from "./write.js";
