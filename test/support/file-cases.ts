// What only a real process shows: limits on size, being killed, and the standard streams.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "./helpers.js";

const PROGRAM = join(import.meta.dirname, "file-program.js");

function existing(contents) {
  const folder = scratchFolder();
  fs.writeFileSync(join(folder, "file"), contents);
  return { folder, path: join(folder, "file") };
}

function namedPipe() {
  const path = join(scratchFolder(), "pipe");
  execFileSync("mkfifo", [path]);
  return path;
}

/** Declares the tests for one runtime, which `command` starts. */
export function testFiles(command, { pollsSockets }) {
  async function run(name, path, { shell = 'exec "$@"', extra = "ignore" } = {}) {
    const child = spawn("sh", ["-c", shell, "sh", ...command, PROGRAM, name, path], {
      stdio: ["pipe", "pipe", "inherit", extra],
      env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
    });
    onTestFinished(() => child.kill("SIGKILL"));
    const [output, [code, signal]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    return code === 0 ? output : (signal ?? code);
  }

  test.each([3, 300_000])("a limit on size leaves a file of %i bytes whole", async (size) => {
    const old = "o".repeat(size);
    const { folder, path } = existing(old);
    // Deno has no code for this error.
    expect(await run("grow", path, { shell: `trap "" XFSZ; ulimit -f 100; exec "$@"` })).toMatch(
      /^(EFBIG|File too large \(os error 27\))$/,
    );
    expect([fs.readFileSync(path, "utf8") === old, fs.readdirSync(folder)]).toEqual([true, ["file"]]);
  });

  test("an atomic write that is killed leaves the old content, or no file", async () => {
    const { folder, path } = existing("old");
    const fresh = join(folder, "fresh");
    expect([await run("die", path), await run("die", fresh)]).toEqual(["SIGKILL", "SIGKILL"]);
    expect([fs.readFileSync(path, "utf8"), fs.existsSync(fresh)]).toEqual(["old", false]);
  });

  test("encodeFile replaces a file atomically, through a link and with its mode", async () => {
    const { folder, path } = existing("old");
    fs.chmodSync(path, 0o640);
    fs.linkSync(path, join(folder, "hard"));
    fs.symlinkSync("file", join(folder, "soft"));
    expect(await run("replace", join(folder, "soft"))).toBe("");
    expect(fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), "utf8"))).toEqual([
      "b",
      "old",
      "b",
    ]);
    expect(fs.statSync(path).mode).toBe(0o100640);
  });

  test("a handle reads, writes and seeks", async () => {
    const { path } = existing("old");
    expect([await run("seek", path), fs.readFileSync(path, "utf8")]).toEqual(["5 5", "oLd\0!"]);
  });

  test("readFileLazy sees a change of the same size at once", async () => {
    expect(await run("change", existing("old").path)).toMatch(/changed or was removed/);
  });

  test.each(["putStr", "putNonBlocking"])("%s gives each byte once to a non-blocking pipe", async (name) => {
    const pipe = namedPipe();
    const extra = fs.openSync(pipe, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    onTestFinished(() => fs.closeSync(extra));
    const expected = Array.from({ length: 30_000 }, (_, index) => `${index}\n`).join("");
    // A slow reader keeps the pipe full.
    const shell = `"$@" >&3 & exec dd if="${pipe}" bs=64 iflag=count_bytes,fullblock count=${expected.length} 2>/dev/null`;
    expect((await run(name, "", { shell, extra })) === expected).toBe(true);
  });

  test("getNonBlocking does not wait for a pipe, even after a child has had it", async () => {
    expect(await run("poll", "", { shell: `exec "$@" <>"${namedPipe()}"` })).toBe("0 0");
  });

  test.runIf(pollsSockets)("nor for a socket", async () => {
    expect(await run("poll", "")).toBe("0 0");
  });
}
