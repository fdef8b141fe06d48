import { mkdirSync, readdirSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, test, vi } from "vitest";
import { Codec } from "../../src/binary.js";
import { LazyByteString } from "../../src/index.js";
import * as io from "../../src/io.js";
import { OsString, path, WindowsString } from "../../src/os.js";
import { scratchFolder } from "../support/helpers.js";

test.runIf(process.platform === "linux")("every function takes a name that is not UTF-8", async () => {
  const folder = path.combine(scratchFolder(), OsString.pack([0xfe]));
  mkdirSync(Buffer.from(folder.toBytes()));
  const file = path.combine(folder, OsString.pack([0x61, 0xff]));

  await io.encodeFile(file, Codec.char, "é");
  expect([await io.decodeFile(file, Codec.char), io.decodeFileSync(file.decodeFS(), Codec.char)]).toEqual(["é", "é"]);
  io.writeFileSync(file, LazyByteString.replicate(2_000_000, 0));
  await io.writeFile(file, "a");
  await io.appendFile(file, "b");
  io.appendFileSync(file, "c");
  const reads = [
    await io.readFile(file),
    io.readFileSync(file),
    io.readFileLazy(file),
    io.Handle.open(file).getContents(),
  ];
  expect(reads.map(String)).toEqual(["abc", "abc", "abc", "abc"]);

  expect(readdirSync(Buffer.from(folder.toBytes()), "hex")).toEqual(["61ff"]);
  for (const names of [await io.readDirectory(folder), io.readDirectorySync(folder)]) {
    expect(names.map((name) => name.unpack())).toEqual([[0x61, 0xff]]);
  }
  await expect(io.readDirectory(file)).rejects.toMatchObject({ code: "ENOTDIR" });
  expect(() => io.readFileSync(WindowsString.encodeUtf("a"))).toThrow(TypeError);
});

test("a NUL in a path is a clear error", () => {
  expect(() => io.readFileLazy(OsString.pack([0x61, 0]))).toThrow(
    'readFileLazy: the path "a\\u0000" has a NUL at index 1',
  );
});

test("getSearchPath splits PATH", () => {
  vi.stubEnv("PATH", `a${delimiter}b`);
  const entries = io.getSearchPath();
  vi.unstubAllEnvs();
  expect(entries).toEqual(["a", "b"]);
});

test("a file URL that is not UTF-8 is refused, with the way round", () => {
  expect(() => io.readFileSync(new URL("file:///a%FF"))).toThrow(/^readFileSync: .*OsString.*"file:\/\/\/a%FF"/);
});
