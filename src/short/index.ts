export * from "./packed.js";
export { ShortByteString } from "./short-byte-string.js";
