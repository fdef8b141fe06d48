export type { EncodingName, TextEncoding } from "./char8/index.js";
export * from "./os/index.js";
