// Blocking reads on a file descriptor.
import { closeSync, openSync, readSync } from "node:fs";
import { DEFAULT_CHUNK_SIZE } from "../lazy/index.js";
import { allocateOwn, shrink, strict, wholeSpan, type ByteString } from "../strict/index.js";
import { Contents } from "./contents.js";
import type { HostPath } from "./path.js";

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function withDescriptor<T>(path: HostPath, flags: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** What one read gives, which is empty at the end. */
export function readChunk(descriptor: number): ByteString {
  const room = allocateOwn(DEFAULT_CHUNK_SIZE);
  return strict(shrink(wholeSpan(room), readSync(descriptor, room)));
}

export function readToEnd(operation: string, descriptor: number, expectedSize: number): ByteString {
  const contents = new Contents(operation, expectedSize);
  for (;;) if (!contents.filled(readSync(descriptor, contents.room()))) return contents.result();
}
