import type { ByteLike } from "../core/index.js";
import { LazyByteString } from "../lazy/index.js";
import { blocksOf, chunksIn, walksOver, type NumberSource } from "../numbers/index.js";
import { openSource, releaseQuietly, type ByteSource, type Source } from "../stream/index.js";
import { borrow, isByteLike } from "../strict/index.js";
import type { Rows } from "./cells.js";
import { TableFeed } from "./feed.js";
import { batchOf, WholeTable } from "./gather.js";
import { checkTableOptions, type TableBatchOptions, type TableOptions } from "./options.js";
import type { Table } from "./table.js";

/** The size of a source, or near it, if that is known with no reading. */
function sizeOf(source: NumberSource): number | undefined {
  if (source instanceof LazyByteString) return source.knownLength;
  return isByteLike(source) ? source.length : undefined;
}

function* rowsOf(
  operation: string,
  source: NumberSource,
  feed: TableFeed,
  { threads }: TableOptions,
): Generator<Rows, void> {
  for (const rows of blocksOf(operation, source, feed, threads)) if (rows.count > 0) yield rows;
}

function readWhole(operation: string, source: NumberSource, options: TableOptions): Table {
  const feed = new TableFeed(operation, options);
  const whole = new WholeTable(feed, sizeOf(source));
  for (const rows of rowsOf(operation, source, feed, options)) whole.add(rows);
  return whole.finish();
}

function* batches(operation: string, source: NumberSource, options: TableBatchOptions): Generator<Table, void> {
  const feed = new TableFeed(operation, options);
  for (const rows of rowsOf(operation, source, feed, options)) yield batchOf(feed, rows, options.reuse === true);
}

/** A source that is left before its end is destroyed or cancelled. One that has ended is left as it is. */
async function* rowsOfStream(operation: string, source: Source, feed: TableFeed): AsyncGenerator<Rows, void> {
  let hasEnded = false;
  try {
    while (!hasEnded && !feed.isDone) {
      const { done, value } = await source.pull();
      hasEnded = done === true;
      for (const chunk of hasEnded ? [undefined] : chunksIn([value as ByteLike])) {
        for (const rows of feed.blocks(chunk === undefined ? undefined : borrow(operation, chunk))) {
          if (rows.count > 0) yield rows;
        }
      }
    }
    feed.release();
  } finally {
    if (!hasEnded) await releaseQuietly(source);
  }
}

/**
 * A whole table. Its layout and types are found from the first MiB, but for what the options say. A cell or a row that
 * does not fit is a `ParseError`. O(n), copies the cells into new arrays.
 *
 * @example
 * readTable("day,temp\nMon,21.5\nTue,NA\n").numbers("temp"); // 21.5, NaN
 */
export function readTable(source: NumberSource, options?: TableOptions): Table {
  const checked = checkTableOptions("readTable", options);
  return readWhole("readTable", walksOver("readTable", source)(), checked);
}

/**
 * `readTable`, some rows at a time and in constant memory, but for the labels of categories. No batch is empty, and the
 * rows before a fault arrive before it. O(n), lazy. Each batch is a copy, or with `reuse` is lent.
 */
export function tableBatches(source: NumberSource, options?: TableBatchOptions): Iterable<Table> {
  const checked = checkTableOptions("tableBatches", options);
  const walk = walksOver("tableBatches", source);
  return { [Symbol.iterator]: () => batches("tableBatches", walk(), checked) };
}

/** `readTable` of a stream, or of anything else that a `Reader` takes. It takes over the source. O(n), copies. */
export async function readTableAsync(source: ByteSource, options?: TableOptions): Promise<Table> {
  const checked = checkTableOptions("readTableAsync", options);
  if (isByteLike(source)) return readWhole("readTableAsync", source, checked);
  const feed = new TableFeed("readTableAsync", checked);
  const whole = new WholeTable(feed);
  for await (const rows of rowsOfStream("readTableAsync", openSource("readTableAsync", source), feed)) whole.add(rows);
  return whole.finish();
}

/**
 * `tableBatches` of a stream, or of anything else that a `Reader` takes. It takes over the source, and leaving the loop
 * destroys or cancels that. O(n), lazy. Each batch is a copy, or with `reuse` is lent.
 */
export function tableBatchesAsync(source: ByteSource, options?: TableBatchOptions): AsyncIterableIterator<Table> {
  const operation = "tableBatchesAsync";
  const checked = checkTableOptions(operation, options);
  const feed = new TableFeed(operation, checked);
  const blocks = isByteLike(source)
    ? rowsOf(operation, walksOver(operation, source)(), feed, checked)
    : rowsOfStream(operation, openSource(operation, source), feed);
  return (async function* () {
    for await (const rows of blocks) yield batchOf(feed, rows, checked.reuse === true);
  })();
}
