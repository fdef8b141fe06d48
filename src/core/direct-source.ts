// What the readers of numbers and tables can ask of a file or a pipe. `io` implements it.

/** The method of a lazy value or a handle that gives its `DirectSource`, if it has one. */
export const DIRECT_SOURCE: unique symbol = Symbol("direct source");

/** A source that reads into the memory that it is given. `Feed` is a parser that gives `Block`s. */
export interface DirectSource<Feed = never, Block = unknown> {
  /** Known for a source that can be read at any offset. Any other is read in order, whatever the offset. */
  readonly size: number | undefined;
  /** Reads from an offset, and returns the count: 0 at the end. A source with a size fills `target`. */
  read(target: Uint8Array, offset: number): number;
  /** Gives all its text to a parser, in place and on at most `threads` threads. */
  feed?(parser: Feed, threads: number | undefined): Iterable<Block>;
}

export function directSourceOf(source: unknown): DirectSource | undefined {
  const method = (Object(source) as Record<symbol, unknown>)[DIRECT_SOURCE];
  return (method as (() => DirectSource | undefined) | undefined)?.call(source);
}
