export { BitGet, Codec, Get, runGet, runGetIncremental, runGetMany, runGetOrFail } from "./binary/index.js";
export type {
  AnyCodec,
  Done,
  Either,
  FixedStringOptions,
  GetResult,
  IncrementalDecoder,
  IncrementalParser,
  MessageParser,
  Infer,
  Parser,
  Rest,
  Versioned,
  Waiting,
} from "./binary/index.js";
export type { EncodingName, TextEncoding } from "./char8/index.js";
