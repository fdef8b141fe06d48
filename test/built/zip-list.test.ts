import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

/** Python writes the archive. It starts `offset` bytes into a sparse file, which past 4 GiB takes ZIP64. */
const WRITE = `
import sys, zipfile
with open(sys.argv[1], "wb") as file:
    file.seek(int(sys.argv[2]))
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = b"PK\\x05\\x06" + bytes(30)
        archive.writestr("notes/caf\\u00e9.txt", "x" * 5000)
        archive.writestr("empty", "")`;

test.runIf(spawnSync("python3", ["--version"]).status === 0).each([0, 2e11])(
  "lists an archive that starts at offset %d",
  (offset) => {
    const path = join(scratchFolder(), "a.zip");
    execFileSync("python3", ["-c", WRITE, path, String(offset)]);
    expect(execFileSync(process.execPath, ["build/examples/zip-list.js", path], { encoding: "utf8" })).toBe(
      '        5000  "notes/café.txt"\n           0  "empty"\n',
    );
  },
);
