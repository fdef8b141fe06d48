// The short type, which keeps its bytes in a string and so pins no buffer.
export * from "./packed.js";
export { ShortByteString } from "./short-byte-string.js";
