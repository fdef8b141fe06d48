// What the readers of numbers and tables can ask of a file or a pipe. `io` implements it.

/** The method of a lazy value or a handle that gives its `DirectSource`, if it has one. */
export const DIRECT_SOURCE: unique symbol = Symbol("direct source");

/** A source that reads into the memory that it is given. */
export interface DirectSource {
  /** Known for a source that can be read at any offset. Any other is read in order, whatever the offset. */
  readonly size: number | undefined;
  /** Reads from an offset, and returns the count: 0 at the end. A source with a size fills `target`. */
  read(target: Uint8Array, offset: number): number;
  /** Starts as many helpers as pay for the blocks from `first` on, if any. `threads` counts the caller's. */
  startHelpers?(job: HelperJob, first: number, threads: number | undefined): Helpers | undefined;
}

/** All that a thread needs to convert blocks. Block n is read from `n * blockSize - lead` to `(n + 1) * blockSize`. */
export interface HelperJob {
  /** A compiled WebAssembly module that exports `memory` and `convert`. */
  readonly module: object | undefined;
  readonly setup: readonly (readonly [address: number, bytes: Uint8Array])[];
  readonly inputAddress: number;
  readonly resultAddress: number;
  readonly blockSize: number;
  readonly lead: number;
  /** The first block that is not for the helpers. */
  readonly limit: number;
}

/** Threads that convert the blocks of a source ahead of the caller's thread. They and it claim blocks in order. */
export interface Helpers {
  /** Claims the next block for the caller's thread, if one is in reach. */
  claim(): number | undefined;
  /** Whether a helper is still at work on a block. */
  isBusyWith(index: number): boolean;
  /**
   * Moves on to a block, each in turn. Gives a helper's result for it, once that is done, until the next call; or
   * `undefined`, if it is left to the caller.
   */
  take(index: number): ArrayBuffer | undefined;
  stop(): void;
}

export function directSourceOf(source: object | string): DirectSource | undefined {
  return (source as { [DIRECT_SOURCE]?: () => DirectSource | undefined })[DIRECT_SOURCE]?.();
}
