import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

const installed = (path) => join(import.meta.dirname, "node_modules", path);

test.each([
  ["Node 20", "node20/bin/node", [], true],
  ["Node 20 with no JIT", "node20/bin/node", ["--jitless"], false],
  ["the newest Node LTS", "node-lts/bin/node", [], true],
  ["Bun", ".bin/bun", [], true],
  ["Deno", ".bin/deno", ["run", "--allow-read", "--allow-write", "--allow-net=127.0.0.1", "--no-prompt"], true],
])("%s", (_name, program, flags, simd) => {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const script = join(import.meta.dirname, "server-cases.js");
  const oddFolder = scratchFolder();
  writeFileSync(Buffer.from(`${oddFolder}/a\xff`, "latin1"), "x");
  const output = execFileSync(installed(program), [...flags, script, scratchFolder(), oddFolder], {
    input: "title\n1 2\n",
    env,
    timeout: 100_000,
  });
  expect(JSON.parse(output)).toEqual({ count: 61, failed: [], simd });
});

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser"].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found === undefined) throw new Error("install Chromium, or set CHROMIUM to its path");
  return found;
}

test.each([
  ["allows", "script-src 'self' 'wasm-unsafe-eval'", true],
  ["forbids", "script-src 'self'", false],
])("Chromium, with a policy that %s WebAssembly", async (_name, policy, simd) => {
  const server = createServer(({ url }, response) => {
    const isScript = /^\/(dist|test\/runtimes)\/[\w/-]+\.js$/.test(url);
    response.writeHead(200, {
      "content-type": isScript ? "text/javascript" : "text/html",
      "content-security-policy": policy,
      // These two give the page SharedArrayBuffer.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    response.end(isScript ? readFileSync(`.${url}`) : '<script type="module" src="/test/runtimes/page.js"></script>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close().then(() => server.close()));

  const page = await browser.newPage();
  const outcome = new Promise((resolve, reject) => {
    page.on("console", (message) => message.type() === "log" && resolve(message.text()));
    page.on("pageerror", reject);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(JSON.parse(await outcome)).toEqual({ count: 54, failed: [], simd });
});
