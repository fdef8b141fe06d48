import { SPACE, NUMBER_WINDOW_SIZE } from "../kernels/index.js";
import type { Span } from "../strict/index.js";
import type { NumberFormat } from "./options.js";
import { paceCollector } from "./pace.js";
import { NumberParser } from "./parser.js";
import { TextInput } from "./text-input.js";

export type Numbers = Float64Array<ArrayBuffer>;

/** The numbers of one block of text. The receiver copies what it wants before it does anything else. */
export type NumberBlock = Readonly<Pick<NumberParser, "values" | "count" | "rowEnds">>;

/** How far a block's end moves back to find white space. */
const MAX_RETREAT = 32;

/**
 * The end of the block that starts at `start`. Blocks are of about the same size, so that none is too short for SIMD,
 * and one that ends between two tokens leaves nothing to carry over.
 */
function blockEnd(bytes: Uint8Array, start: number, end: number, maxSize: number): number {
  if (end - start <= maxSize) return end;
  const even = start + Math.ceil((end - start) / Math.ceil((end - start) / maxSize));
  for (let at = even; at > even - MAX_RETREAT; at--) if (bytes[at - 1] <= SPACE) return at;
  return even;
}

/** Parses chunks as they come, whoever pulls or pushes them. */
export class NumberFeed {
  readonly #input = new TextInput();
  readonly #parser: NumberParser;

  constructor(format: NumberFormat) {
    this.#parser = new NumberParser(format, this.#input.position);
  }

  /** The blocks of one more chunk; or, with no chunk, the one that ends the input. */
  *blocks(chunk: Span | undefined): Generator<NumberBlock, void> {
    const { bytes, start, end } = chunk ?? this.#input.finish();
    let at = start;
    do {
      // UTF-16 can grow by half as it is decoded.
      const stop = blockEnd(bytes, at, end, this.#input.isUtf8 ? NUMBER_WINDOW_SIZE : NUMBER_WINDOW_SIZE / 2);
      const block = { bytes, start: at, end: stop };
      at = stop;
      const text = chunk === undefined ? block : this.#input.decode(block);
      try {
        this.#parser.parse(text, chunk === undefined);
      } finally {
        // The numbers before a fault go out before it does, so that chunking never changes which ones arrive.
        yield this.#parser;
      }
    } while (at < end);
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
  // Unlike `slice`, the constructor does not zero the memory first.
  if (end - start > MAX_ON_HEAP) return new Float64Array(values.subarray(start, end));
  const copy = new Float64Array(end - start);
  for (let at = start; at < end; at++) copy[at - start] = values[at];
  return copy;
}

/** Copies the first `count` values to where no other parser overwrites them: `spare`, or a larger array. */
export function keepNumbers(values: Numbers, count: number, spare: Numbers): Numbers {
  const kept = spare.length < count ? new Float64Array(2 * count) : spare;
  kept.set(values.subarray(0, count));
  return kept;
}
