// What every layer shares: the interfaces, which carry the documentation; argument checks; errors.
export type * from "./byte-sequence.js";
export * from "./checks.js";
export * from "./describe.js";
export * from "./direct-source.js";
export * from "./equality.js";
export * from "./errors.js";
export * from "./family.js";
export * from "./latch.js";
export type * from "./unit-sequence.js";
