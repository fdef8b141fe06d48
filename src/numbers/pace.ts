/** One heap word of 8 bytes for each 16 bytes outside the heap. */
const BYTES_PER_WORD = 16;

/** A much larger array would get pages of its own, outside the young heap. */
const MAX_WORDS = 8192;

/** After this many bytes the first page faults no longer matter, and more ballast would only make the heap grow. */
let bytesLeft = 2 ** 29;

/**
 * Tells the garbage collector of a buffer that is one of a long series of short-lived ones.
 *
 * V8 frees dead buffers when its young heap fills, or else when 32 MB of them have piled up. A loop that makes buffers
 * and few objects therefore starts on cold memory, and the page faults can cost more than the parsing. A little
 * ballast on the heap brings the collection forward, so that the same few megabytes are used again.
 */
export function paceCollector(bytes: number): void {
  if (bytesLeft <= 0) return;
  bytesLeft -= bytes;
  for (let words = Math.floor(bytes / BYTES_PER_WORD); words > 0; words -= MAX_WORDS) {
    // Neither a bundler nor the compiler can see that this call has no effect.
    Reflect.set([], 0, new Array<unknown>(Math.min(words, MAX_WORDS)));
  }
}
