export { Builder, type Write } from "./builder.js";
export { checkBigInt, checkRange } from "./ranges.js";
export type { Showable } from "./show.js";
