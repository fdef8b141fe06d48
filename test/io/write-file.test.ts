import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LazyByteString } from "../../src/index.js";
import * as io from "../../src/io.js";
import { scratchFolder } from "../support/helpers.js";

function existing(contents) {
  const folder = scratchFolder();
  fs.writeFileSync(join(folder, "file"), contents);
  return { folder, path: join(folder, "file") };
}

function failingAfter(size) {
  return LazyByteString.replicate(size, 97).append(LazyByteString.singleton(0).map(() => JSON.parse("{")));
}

describe.each([
  ["with promises", io.writeFile, io.appendFile, "write"],
  [
    "blocking",
    async (...args) => io.writeFileSync(...args),
    async (...args) => io.appendFileSync(...args),
    "writeSync",
  ],
])("%s", (_name, writeFile, appendFile, systemCall) => {
  test("creates, replaces and appends", async () => {
    const path = join(scratchFolder(), "file");
    await appendFile(path, "a long text");
    await writeFile(path, Buffer.from("ab"));
    await appendFile(path, LazyByteString.fromChunks(["c", "é"]));
    expect(fs.readFileSync(path, "utf8")).toBe("abcé");
    await writeFile(path, "");
    expect(fs.statSync(path).size).toBe(0);
    await expect(writeFile(path, 5)).rejects.toBeInstanceOf(TypeError);
    await expect(writeFile(join(path, "below"), "")).rejects.toMatchObject({ code: "ENOTDIR" });
  });

  describe.each([10, 3_000_000])("with %i bytes", (size) => {
    test("a file may be written from itself, and appended to itself", async () => {
      const { folder, path } = existing(Buffer.alloc(size, "ab"));
      await writeFile(
        path,
        io.readFileLazy(path).map((byte) => byte - 32),
      );
      await appendFile(path, io.readFileLazy(path));
      expect(fs.readFileSync(path).equals(Buffer.alloc(2 * size, "AB"))).toBe(true);
      expect(fs.readdirSync(folder)).toEqual(["file"]);
    });

    test("a source that throws leaves the old file whole, and no new one", async () => {
      const { folder, path } = existing("old");
      for (const [write, target] of [
        [writeFile, path],
        [appendFile, path],
        [writeFile, join(folder, "new")],
      ]) {
        await expect(write(target, failingAfter(size))).rejects.toBeInstanceOf(SyntaxError);
      }
      expect([fs.readFileSync(path, "utf8"), fs.readdirSync(folder)]).toEqual(["old", ["file"]]);
    });

    test("a source that throws adds nothing to a new file", async () => {
      const path = join(scratchFolder(), "log");
      await expect(appendFile(path, failingAfter(size))).rejects.toBeInstanceOf(SyntaxError);
      expect(fs.statSync(path).size).toBe(0);
    });

    test("permissions and links survive", async () => {
      const { folder, path } = existing("old");
      fs.chmodSync(path, 0o640);
      fs.linkSync(path, join(folder, "hard"));
      for (const [link, target] of [
        ["soft", "hard"],
        ["dangling", "missing"],
      ]) {
        fs.symlinkSync(target, join(folder, link));
        await writeFile(join(folder, link), LazyByteString.replicate(size, 97));
        expect([fs.readlinkSync(join(folder, link)), fs.statSync(join(folder, target)).size]).toEqual([target, size]);
      }
      expect(fs.statSync(path)).toMatchObject({ size, mode: 0o100640 });
    });
  });

  test("a name too long for a spool file beside it is written all the same", async () => {
    const path = join(scratchFolder(), "n".repeat(255));
    fs.writeFileSync(path, "old");
    await writeFile(path, LazyByteString.replicate(2_000_000, 97));
    expect(fs.statSync(path).size).toBe(2_000_000);
  });

  /** Lets `decide` shorten each write, or fail it with a code. */
  function interfere(decide) {
    const system = process.getBuiltinModule("node:fs");
    const real = system[systemCall];
    const spy = vi.spyOn(system, systemCall).mockImplementation((descriptor, bytes, offset, length, callback) => {
      const outcome = decide(length);
      if (typeof outcome === "number") return real(descriptor, bytes, offset, outcome, callback);
      throw Object.assign(new Error(outcome), { code: outcome });
    });
    onTestFinished(() => spy.mockRestore());
  }

  test("partial writes and EAGAIN lose nothing", async () => {
    const path = join(scratchFolder(), "file");
    let calls = 0;
    interfere((length) => (calls++ % 2 === 0 ? "EAGAIN" : Math.min(length, 3)));
    await writeFile(path, "0123456789");
    expect([fs.readFileSync(path, "utf8"), calls]).toEqual(["0123456789", 8]);
  });

  test("when the disk fills during the last copy, the error says where the content is", async () => {
    const { path } = existing("old");
    let written = 0;
    interfere((length) => ((written += length) > 3_000_000 ? "ENOSPC" : length));
    const error = await writeFile(path, LazyByteString.replicate(3_000_000, 97)).catch((error) => error);
    expect(fs.statSync(/ENOSPC; the new content is whole in (.*)/.exec(error.message)[1]).size).toBe(3_000_000);
  });
});
