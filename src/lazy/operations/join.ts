// Joins parts: into a rope if all are at hand, and otherwise into a list.
import { ByteString } from "../../strict/index.js";
import { listOf, type Chunks } from "../content/chunks.js";
import { append, bind, flatMap, share, type List } from "../content/deferred-list.js";
import { addLengths } from "../content/deferred-value.js";
import { concatAll, type Rope } from "../content/rope.js";

/** A strict value, or what a lazy one knows of its bytes. */
type Part =
  ByteString | { readonly rope: Rope | undefined; readonly chunks: Chunks; readonly knownLength: number | undefined };

/** The parts of an array, as `wrap` makes them of a rope or `wrapLater` of a list. */
export function concatArray<T>(
  parts: readonly Part[],
  wrap: (rope: Rope) => T,
  wrapLater: (chunks: Chunks, length: number | undefined) => T,
): T {
  const length = parts.reduce<number | undefined>(
    (sum, part) => addLengths(sum, part instanceof ByteString ? part.length : part.knownLength),
    0,
  );
  const found = parts.map((part) => (part instanceof ByteString ? part : part.rope));
  if (length !== undefined && !found.includes(undefined)) return wrap(concatAll(found as Rope[]));
  return wrapLater(
    parts.reduceRight<Chunks>(
      (rest, part) => append(part instanceof ByteString ? listOf(part) : part.chunks, rest),
      undefined,
    ),
    length,
  );
}

/** The parts are remembered in any case, and this lets `length` see that they are. */
export function concatRemembered(parts: List<Chunks>): Chunks {
  return share(flatMap(parts, (part, rest: Chunks) => append(part, share(rest))));
}

export function intercalate(gap: { readonly chunks: Chunks }, parts: List<Chunks>): Chunks {
  const later = (part: Chunks, rest: Chunks): Chunks => append(gap.chunks, append(part, rest));
  return bind(parts, (cell) => cell && append(cell.head, flatMap(cell.tail, later)));
}
