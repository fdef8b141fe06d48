// What a value knows of itself while its bytes are not at hand.
import type { ByteString } from "../../strict/index.js";
import type { Chunks } from "./chunks.js";
import type { Cell } from "./deferred-list.js";

/** The length; or that of a longer value, and a way to find how much of it is gone that is quicker than a walk. */
export type Length = number | { readonly whole: number; readonly findCut: () => number } | undefined;

export interface Deferred {
  readonly chunks: Chunks;
  length: Length;
  /** Where the last search or index ended up, so that a loop of them goes on from there. */
  finger?: { readonly offset: number; readonly cell: Cell<ByteString> };
}

export function addLengths(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined || a + b > Number.MAX_SAFE_INTEGER ? undefined : a + b;
}
