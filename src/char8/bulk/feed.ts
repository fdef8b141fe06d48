import { WINDOW_SIZE } from "../../kernels/index.js";
import type { Span } from "../../strict/index.js";
import type { NumberFormat } from "./options.js";
import { NumberParser } from "./parser.js";
import { TextInput } from "./text-input.js";

/** The numbers of one block of text. The receiver copies what it wants before it does anything else. */
export type NumberBlock = Readonly<Pick<NumberParser, "values" | "count" | "rowEnds">>;

function* windowsOf({ bytes, start, end }: Span): Generator<Span, void> {
  for (let at = start; at < end; at += WINDOW_SIZE) yield { bytes, start: at, end: Math.min(end, at + WINDOW_SIZE) };
}

/** Parses chunks as they come, whoever pulls or pushes them. It keeps no reference to a chunk that it has finished. */
export class NumberFeed {
  readonly #input = new TextInput();
  readonly #parser: NumberParser;

  constructor(format: NumberFormat) {
    this.#parser = new NumberParser(format, this.#input.position);
  }

  /** The blocks of one more chunk; or, with no chunk, those that the end of the input completes. */
  *blocks(chunk: Span | undefined): Generator<NumberBlock, void> {
    if (chunk === undefined) {
      const held = this.#input.finish();
      yield* this.#step(held);
      yield* this.#step(undefined);
      return;
    }
    for (const part of windowsOf(chunk)) {
      // UTF-16 can grow as it is decoded.
      for (const block of windowsOf(this.#input.decode(part))) yield* this.#step(block);
    }
  }

  /** The numbers before a fault are given before it is thrown, so that chunking never changes which ones arrive. */
  *#step(block: Span | undefined): Generator<NumberBlock, void> {
    try {
      if (block === undefined) this.#parser.finish();
      else this.#parser.parse(block);
    } catch (fault) {
      yield this.#parser;
      throw fault;
    }
    yield this.#parser;
  }
}

/** A copy of the numbers of each block that has any. */
export function* batchesOf(blocks: Iterable<NumberBlock>): Generator<Float64Array<ArrayBuffer>, void> {
  for (const { values, count } of blocks) if (count > 0) yield values.slice(0, count);
}
