import { SPACE, WINDOW_SIZE } from "../../kernels/index.js";
import type { Span } from "../../strict/index.js";
import type { NumberFormat } from "./options.js";
import { paceCollector } from "./pace.js";
import { NumberParser } from "./parser.js";
import { TextInput } from "./text-input.js";

export type Numbers = Float64Array<ArrayBuffer>;

/** The numbers of one block of text. The receiver copies what it wants before it does anything else. */
export type NumberBlock = Readonly<Pick<NumberParser, "values" | "count" | "rowEnds">>;

/** How far a block's end moves back to find white space. */
const MAX_RETREAT = 32;

/** The end of the block that starts at `start`. A block that ends between two tokens leaves none to carry over. */
function blockEnd(bytes: Uint8Array, start: number, end: number, size: number): number {
  if (end - start <= size) return end;
  for (let at = start + size; at > start + size - MAX_RETREAT; at--) if (bytes[at - 1] <= SPACE) return at;
  return start + size;
}

/** Parses chunks as they come, whoever pulls or pushes them. */
export class NumberFeed {
  readonly #input = new TextInput();
  readonly #parser: NumberParser;

  constructor(format: NumberFormat) {
    this.#parser = new NumberParser(format, this.#input.position);
  }

  /** The blocks of one more chunk; or, with no chunk, those that the end of the input completes. */
  *blocks(chunk: Span | undefined): Generator<NumberBlock, void> {
    const parser = this.#parser;
    const { bytes, start, end } = chunk ?? this.#input.finish();
    for (let at = start; at < end;) {
      // UTF-16 can grow by half as it is decoded.
      const stop = blockEnd(bytes, at, end, this.#input.isUtf8 ? WINDOW_SIZE : WINDOW_SIZE / 2);
      const block = { bytes, start: at, end: stop };
      at = stop;
      const text = chunk === undefined ? block : this.#input.decode(block);
      try {
        parser.parse(text);
      } finally {
        // The numbers before a fault go out before it does, so that chunking never changes which ones arrive.
        yield parser;
      }
    }
    if (chunk !== undefined) return;
    try {
      parser.finish();
    } finally {
      yield parser;
    }
  }
}

/** A copy of the numbers of each block that has any. */
export function* batchesOf(blocks: Iterable<NumberBlock>): Generator<Float64Array<ArrayBuffer>, void> {
  for (const { values, count } of blocks) {
    if (count === 0) continue;
    paceCollector(8 * count);
    yield copyNumbers(values, 0, count);
  }
}

export function joinNumbers(parts: readonly Numbers[]): Numbers {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** V8 keeps a typed array of up to 64 bytes on its own heap, but only if the constructor makes it. */
const MAX_ON_HEAP = 8;

export function copyNumbers(values: Numbers, start: number, end: number): Numbers {
  if (end - start > MAX_ON_HEAP) return values.slice(start, end);
  const copy = new Float64Array(end - start);
  for (let at = start; at < end; at++) copy[at - start] = values[at];
  return copy;
}
