import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Reader } from "../../dist/stream.js";

const argumentsFor = (program) => [
  "--input-type=module",
  "--eval",
  `import { LazyChar8 } from "bytestring-ts"; import * as io from "bytestring-ts/io"; ${program}`,
];

function start(program) {
  const child = spawn(process.execPath, argumentsFor(program));
  onTestFinished(() => child.kill());
  return { child, output: new Reader(child.stdout) };
}

test("getLine and putStr wait on streams that Node has made non-blocking", async () => {
  const { child, output } = start(`
    process.stdin, process.stdout;
    io.putStrLn("first: " + io.Handle.stdin.getNonBlocking(9).length);
    io.putStrLn(io.getLine());
    io.putStr(LazyChar8.replicate(3_000_000, "x"));
    io.putStr(io.getContents());`);
  expect(String(await output.readLine())).toBe("first: 0");
  child.stdin.write("hel");
  await setTimeout(30);
  child.stdin.end("lo\nrest");
  await setTimeout(30);
  expect((await output.readAll()).equals(`hello\n${"x".repeat(3_000_000)}rest`)).toBe(true);
});

test("interact answers each line before the next is typed", async () => {
  const { child, output } = start(
    `io.interact((input) => LazyChar8.map(input, (char) => char.toUpperCase()).cons(62));`,
  );
  expect(String(await output.readExactly(1))).toBe(">");
  for (const line of ["one", "two"]) {
    child.stdin.write(`${line}\n`);
    expect(String(await output.readLine())).toBe(line.toUpperCase());
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("an endless output ends with EPIPE when its reader goes away", async () => {
  const { child, output } = start(
    `try { io.putStr(LazyChar8.repeat("y")); } catch (error) { io.Handle.stderr.put(error.code); }`,
  );
  await output.readExactly(10);
  await output.close();
  expect(String(await new Reader(child.stderr).readAll())).toMatch(/^(EPIPE|ECONNRESET)$/);
});

test("print shows a value on a line", () => {
  expect(spawnSync(process.execPath, argumentsFor(`io.print([1, "a", true]);`), { encoding: "utf8" }).stdout).toBe(
    '[1,"a",True]\n',
  );
});

test("getContentsLazy reads standard input", () => {
  const program = argumentsFor(`io.putStr(LazyChar8.unwords(LazyChar8.lines(io.getContentsLazy())));`);
  expect(spawnSync(process.execPath, program, { input: "a\nb\n", encoding: "utf8" }).stdout).toBe("a b");
});
