// Reads every file below a directory, whatever bytes are in its name, and prints the size and the exact path of each:
// node build/examples/walk-tree.js DIRECTORY
import { lstatSync } from "node:fs";
import { ByteString } from "bytestring-ts";
import { putStrLn, readDirectorySync, readFileLazy } from "bytestring-ts/io";
import { OsString, path } from "bytestring-ts/os";

const pending = [OsString.encodeFS(process.argv.at(2) ?? ".")];
for (let next; (next = pending.pop());) {
  const name = next.platform === "posix" ? Buffer.from(next.toBytes().toUint8Array()) : next.decodeUtf();
  // Symbolic links are not followed, so the walk cannot go in a circle.
  const stats = lstatSync(name);
  if (stats.isFile()) putStrLn(ByteString.concat([`${readFileLazy(next).length} `, name]));
  if (stats.isDirectory())
    for (const entry of readDirectorySync(next).reverse()) pending.push(path.combine(next, entry));
}
