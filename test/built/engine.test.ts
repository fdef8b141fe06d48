import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { runNode } from "../support/run-node.js";

/** The assumptions that a program makes V8 give up, for all the code in its process. */
function givenUp(source) {
  const flags = ["--trace-protector-invalidation", "--input-type=module", "--eval", source];
  return execFileSync(process.execPath, flags, { encoding: "utf8" }).match(/(?<=protector cell )\w+/g) ?? [];
}

test("using the package slows no other code in the process", () => {
  expect(givenUp("new WebAssembly.Memory({ initial: 1 }).grow(1)")).toContain("ArrayBufferDetaching");
  const use = `import { ByteString, Char8 } from "bytestring-ts";
    const text = ByteString.from("1 ".repeat(1000));
    Char8.readInts(text.toLazy().append(text.toShort()));
    text.count(32);`;
  expect(givenUp(use)).toEqual(givenUp(""));
});

test("a namespace is frozen and has no prototype, and V8 can still inline its members", () => {
  const source = `import { Char8, LazyChar8 } from "bytestring-ts";
    import { Codec } from "bytestring-ts/binary";
    const traits = (it) => [Object.isFrozen(it), Object.getPrototypeOf(it), %HasFastProperties(it)];
    console.log(JSON.stringify([Char8, LazyChar8, Codec].map(traits)));`;
  expect(runNode(source, { flags: ["--allow-natives-syntax"] })).toEqual(Array(3).fill([true, null, true]));
});
