import { DecodeError, outOfRange } from "../core/index.js";
import { overLimit, type ByteQueue, type ByteString } from "../strict/index.js";
import { endedEarly } from "./attempts.js";
import { MORE, type Attempt } from "./pump.js";

/** How the length before each frame is written. The length does not count itself. */
export type FramePrefix = "word8" | `word${16 | 32 | 64}${"BE" | "LE"}` | "varWord";

const MAX_VARINT_WIDTH = 10;

/** The length that a prefix holds. One past 2^53 is rounded, and is still over any limit. */
function lengthIn(prefix: ByteString, width: number, bigEndian: boolean, base: number): number {
  let length = 0;
  for (let at = 0; at < width; at++)
    length = length * base + (prefix.unsafeIndex(bigEndian ? at : width - 1 - at) & (base - 1));
  return length;
}

/** The width of the varint at the front of the queue, or more than the queue holds if it is not all there. */
function varintWidth(queue: ByteQueue): number {
  for (let width = 1; ; width++) {
    if (width > queue.length) return width;
    const last = queue.peek(width).unsafeLast();
    if (last < 0x80 && (last > 0 || width === 1)) return width;
    if (last === 0 || width === MAX_VARINT_WIDTH)
      throw new DecodeError("frames: an overlong varint", { offset: queue.offset });
  }
}

export function frame(prefix: FramePrefix, maxBytes: number): Attempt<ByteString | undefined> {
  if (!/^(word8|word(16|32|64)[BL]E|varWord)$/.test(prefix)) {
    throw outOfRange("frames", 'a prefix such as "word8", "word16LE", "word32BE" or "varWord"', prefix);
  }
  const fixedWidth = prefix === "varWord" ? undefined : parseInt(prefix.slice(4)) / 8;
  const bigEndian = prefix.endsWith("BE");
  return (queue, ended) => {
    if (queue.length === 0) return ended ? undefined : MORE;
    const width = fixedWidth ?? varintWidth(queue);
    if (queue.length < width) {
      if (ended) throw endedEarly("frames", queue.offset, width, queue.length);
      return MORE;
    }
    const length = lengthIn(queue.peek(width), width, bigEndian, fixedWidth === undefined ? 0x80 : 0x100);
    if (length > maxBytes) throw overLimit("frames", `the frame of ${length} bytes`, queue.offset, maxBytes);
    if (queue.length < width + length) {
      if (ended) throw endedEarly("frames", queue.offset + width, length, queue.length - width);
      return MORE;
    }
    queue.drop(width);
    return queue.take(length);
  };
}
