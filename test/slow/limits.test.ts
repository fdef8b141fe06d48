import { expect, test } from "vitest";
import { runNode } from "../support/run-node.js";

test.each([
  ["words", `Char8.words(LazyByteString.from("a ").cycle().take(200_000_002).toStrict())`],
  ["readInteger", `Char8.readInteger(ByteString.replicate(330_000_000, 49))`],
])("%s past its limit is a LimitError under a 1 GB heap", (_, call) => {
  const name = runNode(
    `import { ByteString, Char8, LazyByteString } from "bytestring-ts";
     try { ${call}; } catch (error) { console.log(JSON.stringify(error.name)); }`,
    { flags: ["--max-old-space-size=1024"] },
  );
  expect(name).toBe("LimitError");
});
