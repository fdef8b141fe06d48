// Bytes that are at hand: a tree with sizes, whose leaves are chunks in memory and ranges of a source such as a file.
import type { DirectSource } from "../../core/index.js";
import type { ByteString } from "../../strict/index.js";

export type Rope = ByteString | Range | Branch;

/** A chunk of a source starts at a multiple of this. */
export const DEFAULT_CHUNK_SIZE = 32768;

/** Bytes that can be had at any offset. */
export interface ChunkSource {
  /** The bytes from an offset to the end of their chunk. */
  chunkAt(offset: number): ByteString;
  /** The same, if that costs no reading. */
  peek(offset: number): ByteString | undefined;
  readonly direct?: DirectSource;
}

// What may be true somewhere in a tree.
export const UNBALANCED = 1;
const HAS_RANGE = 2;

export class Range {
  readonly traits: number = HAS_RANGE;

  constructor(
    readonly source: ChunkSource,
    readonly start: number,
    readonly length: number,
  ) {}
}

/** Two ropes, neither of them empty. `balance` may change its shape, and never its content. */
export class Branch {
  readonly length: number;
  left: Rope;
  right: Rope;
  depth: number;
  traits: number;

  constructor(left: Rope, right: Rope) {
    const leftDepth = depthOf(left);
    const rightDepth = depthOf(right);
    this.left = left;
    this.right = right;
    this.length = left.length + right.length;
    this.depth = (leftDepth > rightDepth ? leftDepth : rightDepth) + 1;
    this.traits = traitsOf(left) | traitsOf(right) | ((leftDepth - rightDepth + 1) >>> 0 > 2 ? UNBALANCED : 0);
  }
}

/** A chunk has neither field. Asking for one is quicker than `instanceof`, which walks a chunk's three prototypes. */
type Shape = Partial<Pick<Branch, "depth" | "traits">>;

export function depthOf(rope: Rope): number {
  return (rope as Shape).depth ?? 0;
}

export function traitsOf(rope: Rope): number {
  return (rope as Shape).traits ?? 0;
}

export function isInMemory(rope: Rope): boolean {
  return (traitsOf(rope) & HAS_RANGE) === 0;
}
