import { fstatSync, promises } from "node:fs";
import type { ByteString } from "../strict/index.js";
import { Contents } from "./contents.js";
import { readToEnd, withDescriptor } from "./descriptor.js";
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
  return withDescriptor(hostPath("readFileSync", path), "r", (descriptor) =>
    readToEnd("readFileSync", descriptor, fstatSync(descriptor).size),
  );
}
