import { closeSync, fstatSync, openSync, promises, readSync } from "node:fs";
import type { ByteString } from "../strict/index.js";
import { Contents } from "./contents.js";
import { hostPath, type FilePath } from "./path.js";

/** Reads a file to its real end, whatever size it reports. O(n), into new memory. */
export async function readFile(path: FilePath): Promise<ByteString> {
  const file = await promises.open(hostPath("readFile", path), "r");
  try {
    const contents = new Contents("readFile", (await file.stat()).size);
    for (;;) {
      const room = contents.room();
      if (!contents.filled((await file.read(room, 0, room.length, null)).bytesRead)) return contents.result();
    }
  } finally {
    await file.close();
  }
}

/** `readFile`, blocking. O(n), into new memory. */
export function readFileSync(path: FilePath): ByteString {
  const descriptor = openSync(hostPath("readFileSync", path), "r");
  try {
    const contents = new Contents("readFileSync", fstatSync(descriptor).size);
    for (;;) if (!contents.filled(readSync(descriptor, contents.room()))) return contents.result();
  } finally {
    closeSync(descriptor);
  }
}
