import type { Codec } from "../binary/index.js";
import type { FilePath } from "./path.js";
import { readFile, readFileSync } from "./read-file.js";
import { writeFile, writeFileSync, type WriteFileOptions } from "./write-file.js";

/** Writes a value to a file. If the codec refuses it, the file is not touched. O(size), through new memory. */
export async function encodeFile<T>(
  path: FilePath,
  codec: Codec<T>,
  value: T,
  options?: WriteFileOptions,
): Promise<void> {
  return writeFile(path, codec.encode(value), options);
}

/** `encodeFile`, blocking. O(size), through new memory. */
export function encodeFileSync<T>(path: FilePath, codec: Codec<T>, value: T, options?: WriteFileOptions): void {
  writeFileSync(path, codec.encode(value), options);
}

/** Reads a file that holds one value and no more. O(size); the value's byte strings share one buffer. */
export async function decodeFile<T>(path: FilePath, codec: Codec<T>): Promise<T> {
  return codec.decode(await readFile(path));
}

/** `decodeFile`, blocking. O(size); the value's byte strings share one buffer. */
export function decodeFileSync<T>(path: FilePath, codec: Codec<T>): T {
  return codec.decode(readFileSync(path));
}
