import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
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
    await expect(writeFile(path, "6869", "hex")).rejects.toThrow(/no encoding but UTF-8/);
    await writeFile(path, "", "utf8");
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
    const spy = vi.spyOn(system, systemCall).mockImplementation((descriptor, bytes, offset, length, ...rest) => {
      const outcome = decide(length, rest[0]);
      if (typeof outcome === "number") return real(descriptor, bytes, offset, outcome, ...rest);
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

  test.each([10, 3_000_000])("a failure among the old bytes says where the %i new ones are", async (size) => {
    const { path } = existing("old");
    interfere((length, position) => (position === 0 ? "ENOSPC" : length));
    const error = await writeFile(path, LazyByteString.replicate(size, 97)).catch((error) => error);
    const kept = /partly overwritten; the new content is whole in (.*)/.exec(error.message)[1];
    onTestFinished(() => fs.rmSync(kept, { force: true }));
    expect([error.code, fs.readFileSync(kept).equals(Buffer.alloc(size, 97))]).toEqual(["ENOSPC", true]);
  });

  test("a disk that fills after the spool leaves the old content, and no spool", async () => {
    const { folder, path } = existing("old");
    let room;
    interfere((length) => ((room -= length) < 0 ? "ENOSPC" : length));
    for (const write of [writeFile, appendFile]) {
      room = 5_000_000;
      await expect(write(path, LazyByteString.replicate(3_000_000, 97))).rejects.toMatchObject({ code: "ENOSPC" });
      expect([fs.readFileSync(path, "utf8"), fs.readdirSync(folder)]).toEqual(["old", ["file"]]);
    }
  });

  test.runIf(process.platform === "linux")("a disk with no room for a hole leaves the old content", async () => {
    const { path } = existing("old");
    fs.truncateSync(path, 100_000);
    const old = fs.readFileSync(path);
    interfere((length, position) => (position === 0 ? 3 : "ENOSPC"));
    await expect(writeFile(path, "a".repeat(50_000))).rejects.toMatchObject({ code: "ENOSPC" });
    expect(fs.readFileSync(path).equals(old)).toBe(true);
  });

  test("a failed append does not cut off what another writer added", async () => {
    const { path } = existing("old");
    const steps = [
      () => 2,
      () => (execFileSync(process.execPath, ["-e", "fs.appendFileSync(process.argv[1], '!')", path]), "ENOSPC"),
    ];
    interfere(() => steps.shift()());
    await expect(appendFile(path, "abcd")).rejects.toMatchObject({
      code: "ENOSPC",
      message: expect.stringMatching(/another writer/),
    });
    expect(fs.readFileSync(path, "utf8")).toBe("oldab!");
  });

  test("a failed write leaves a file that another writer renamed into place", async () => {
    const { folder, path } = existing("theirs");
    const contested = join(folder, "new");
    const value = LazyByteString.singleton(0).map(() => (fs.renameSync(path, contested), JSON.parse("{")));
    await expect(writeFile(contested, value)).rejects.toBeInstanceOf(SyntaxError);
    expect(fs.readFileSync(contested, "utf8")).toBe("theirs");
  });

  test("a failed write through a link to nothing leaves no file", async () => {
    const folder = scratchFolder();
    fs.symlinkSync("missing", join(folder, "link"));
    await expect(writeFile(join(folder, "link"), failingAfter(1))).rejects.toBeInstanceOf(SyntaxError);
    expect(fs.readdirSync(folder)).toEqual(["link"]);
  });

  describe("atomic", () => {
    const atomic = { atomic: true };

    test("replaces a file from itself, keeps the mode, and leaves a hard link behind", async () => {
      const { folder, path } = existing("old");
      fs.chmodSync(path, 0o664);
      fs.linkSync(path, join(folder, "hard"));
      await writeFile(path, io.readFileLazy(path).append("er"), atomic);
      await expect(writeFile(path, failingAfter(3_000_000), atomic)).rejects.toBeInstanceOf(SyntaxError);
      expect(fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), "utf8"))).toEqual([
        "older",
        "old",
      ]);
      expect(fs.statSync(path).mode).toBe(0o100664);
    });

    test("goes through a chain of links, to a file that is new and then old", async () => {
      const { folder, path } = existing("");
      fs.mkdirSync(join(folder, "a/b"), { recursive: true });
      fs.symlinkSync("a/b", join(folder, "short"));
      fs.symlinkSync("../é", join(folder, "a/b/link"));
      fs.symlinkSync("short/link", join(folder, "start"));
      for (const text of ["new", "newer"]) {
        await writeFile(pathToFileURL(join(folder, "start")), text, atomic);
        expect(fs.readFileSync(join(folder, "a/é"), "utf8")).toBe(text);
      }
      expect(fs.statSync(join(folder, "a/é")).mode).toBe(fs.statSync(path).mode);
    });

    test.runIf(process.platform === "linux")("refuses what it cannot replace, and a wrong option", async () => {
      const folder = scratchFolder();
      const [pipe, loop, inner] = ["pipe", "loop", "inner"].map((name) => join(folder, name));
      execFileSync("mkfifo", [pipe]);
      fs.symlinkSync("loop", loop);
      fs.mkdirSync(inner);
      await expect(writeFile(pipe, "a", atomic)).rejects.toThrow(/atomic needs a file/);
      await expect(writeFile(loop, "a", atomic)).rejects.toMatchObject({ code: "ELOOP" });
      await expect(writeFile(inner, "a", atomic)).rejects.toMatchObject({ code: "EISDIR" });
      await expect(writeFile(`${folder}/new/`, "a", atomic)).rejects.toMatchObject({ code: "ENOENT" });
      await expect(writeFile(join(folder, "new"), "a", { atomc: true })).rejects.toThrow(/an option \(atomic/);
      expect(fs.readdirSync(folder)).toEqual(["inner", "loop", "pipe"]);
    });
  });
});

test("the arguments of node:fs that would change the result are refused", async () => {
  const { path } = existing("");
  await expect(io.appendFile(path, "6869", "hex")).rejects.toThrow(/no encoding but UTF-8/);
  expect(() => io.appendFileSync(path, "a", { mode: 0o600 })).toThrow(/mode/);
  expect(() => io.Handle.open(path, "w", 0o600)).toThrow(/no third argument/);
  const handle = io.Handle.open(path, "r+");
  onTestFinished(() => handle.close());
  expect(() => handle.put("6869", "hex")).toThrow(/no encoding but UTF-8/);
  expect(() => handle.seek(0, "end")).toThrow(/no second argument/);
  handle.put("é", "utf8");
  await io.appendFile(path, "é", { encoding: "UTF-8" });
  expect(fs.readFileSync(path, "utf8")).toBe("éé");
});

test("the index of forEach is no option, and an encoding means nothing for bytes", () => {
  const { path } = existing("");
  ["a", "b"].forEach(io.writeFileSync.bind(null, path));
  ["c", "d"].forEach(io.appendFileSync.bind(null, path));
  io.appendFileSync(path, Buffer.from("e"), "binary");
  const handle = io.Handle.open(path, "a");
  new Set(["f", "g"]).forEach(handle.put, handle);
  handle.put(Buffer.from("h"), "hex");
  handle.close();
  expect(fs.readFileSync(path, "utf8")).toBe("bcdefgh");
});
