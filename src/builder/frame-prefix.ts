import { outOfRange } from "../core/index.js";
import type { BinaryWriter } from "./binary-writer.js";

/** How the length before a frame is written: the name of an integer in `Builder` and `Get`. It does not count itself. */
export type FramePrefix = `${"word" | "int"}${8 | `${16 | 24 | 32 | 48 | 64}${"BE" | "LE"}`}` | "varWord";

export interface PrefixFormat {
  /** How many bytes it takes, or `undefined` for a varint. */
  readonly width: number | undefined;
  readonly maxLength: number;
}

function prefixFormats(): ReadonlyMap<string, PrefixFormat> {
  const formats = new Map<string, PrefixFormat>([["varWord", { width: undefined, maxLength: Infinity }]]);
  for (const bits of [8, 16, 24, 32, 48, 64]) {
    for (const order of bits === 8 ? [""] : ["BE", "LE"]) {
      formats.set(`word${bits}${order}`, { width: bits / 8, maxLength: 2 ** bits - 1 });
      formats.set(`int${bits}${order}`, { width: bits / 8, maxLength: 2 ** (bits - 1) - 1 });
    }
  }
  return formats;
}

const FORMATS = /* @__PURE__ */ prefixFormats();

export function checkPrefix(operation: string, prefix: FramePrefix): PrefixFormat {
  const format = FORMATS.get(prefix);
  if (format !== undefined) return format;
  throw outOfRange(operation, 'a prefix such as "word8", "word16LE", "word32BE" or "varWord"', prefix);
}

export function writeLength(writer: BinaryWriter, prefix: FramePrefix, length: number): void {
  const { width, maxLength } = checkPrefix("sized", prefix);
  if (length > maxLength) throw outOfRange("sized", `at most ${maxLength} bytes after a ${prefix}`, length);
  writer[prefix]((width === 8 ? BigInt(length) : length) as never);
}
