import { constants } from "node:buffer";
import { closeSync, openSync, truncateSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { runNode } from "../support/run-node.js";

test.each(["readFileSync", "readFile"])("%s and the kernels work past 2 GiB", (name) => {
  const path = join(scratchFolder(), "sparse");
  const at = 2 ** 31 + 1000;
  const descriptor = openSync(path, "w");
  writeSync(descriptor, `needle 42 ${" ".repeat(200)}`, at);
  closeSync(descriptor);
  const answers = runNode(
    `import { Char8 } from "bytestring-ts";
     import { ${name} } from "bytestring-ts/io";
     const s = await ${name}(process.argv[1]);
     const word = s.slice(${at}, ${at + 6});
     console.log(JSON.stringify([
       s.length, s.elemIndex(110), s.elemIndexEnd(110), s.findSubstring("needle"), s.findSubstringEnd("\\0\\0n"),
       s.elemIndices(52), s.count(101), s.isValidUtf8(), word.toString(), word.toHex(), word.toBase64(),
       s.compare(s.init().snoc(33)), [...Char8.readInts(s.drop(${at + 6}))],
     ]));`,
    { args: [path] },
  );
  expect(answers).toEqual([
    at + 210,
    at,
    at,
    at,
    at - 2,
    [at + 7],
    3,
    true,
    "needle",
    "6e6565646c65",
    "bmVlZGxl",
    -1,
    [42],
  ]);
});

// Later versions of Node allow a buffer larger than any file.
test.runIf(constants.MAX_LENGTH < 2 ** 40)("a file too large for one buffer is refused at once", () => {
  const path = join(scratchFolder(), "sparse");
  writeFileSync(path, "");
  truncateSync(path, constants.MAX_LENGTH + 1);
  const source = `import { readFile } from "bytestring-ts/io";
    console.log(JSON.stringify(await readFile(process.argv[1]).catch((error) => [error.name, error.limit])));`;
  expect(runNode(source, { args: [path] })).toEqual(["LimitError", constants.MAX_LENGTH]);
});
