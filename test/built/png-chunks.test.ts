import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Builder } from "../../dist/builder.js";
import { scratchFolder } from "../support/helpers.js";

const pixels = deflateSync(Buffer.alloc(301 * 300), { level: 0 });
const header = new Builder().word32BE(300).word32BE(300).word8(8).word32BE(0).toStrict().toUint8Array();
const builder = new Builder().string8("\x89PNG\r\n\x1a\n");
for (const [type, data] of [
  ["IHDR", header],
  ["IDAT", pixels],
  ["IEND", Buffer.alloc(0)],
]) {
  builder
    .word32BE(data.length)
    .string7(type)
    .bytes(data)
    .word32BE(crc32(data, crc32(type)));
}
const png = builder.toStrict().toUint8Array();

describe.each(["a file", "a stream"])("the chunks of a PNG from %s", (source) => {
  function list(input) {
    const path = join(scratchFolder(), "image.png");
    writeFileSync(path, input);
    const [argument, stdin] = source === "a file" ? [path] : ["-", input];
    return spawnSync(process.execPath, ["build/examples/png-chunks.js", argument], { input: stdin, encoding: "utf8" });
  }

  test("are listed", () => {
    expect(list(png).stdout).toBe(`IHDR 13\nIDAT ${pixels.length}\nIEND 0\n`);
  });

  test("stop with an error where the image is cut, or is none", () => {
    expect(list(png.slice(0, 100))).toMatchObject({
      status: 1,
      stdout: "IHDR 13\n",
      stderr: expect.stringMatching(/needed/),
    });
    expect(list(png.slice(1)).stderr).toMatch(/no PNG/);
  });
});
