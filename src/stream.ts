export { Reader, toReadableStream, writeTo } from "./stream/index.js";
export type {
  ByteSource,
  FramePrefix,
  NodeWritable,
  ReaderOptions,
  ReadLineOptions,
  ReadOptions,
  Signal,
  WebReadable,
  WebWritable,
} from "./stream/index.js";
