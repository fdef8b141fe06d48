import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Reader } from "../../dist/stream.js";

async function start(example) {
  const child = spawn(process.execPath, [`build/examples/${example}.js`, "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => child.kill());
  return Number(/\d+/.exec(await new Reader(child.stdout).readLine())[0]);
}

/** Sends the parts apart, closes the sending half, and gives the whole reply. */
async function exchange(port, ...parts) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true, allowHalfOpen: true });
  const reply = new Reader(socket).readAll();
  for (const part of parts) await setTimeout(1, socket.write(part));
  socket.end();
  return String(await reply);
}

async function cutOff(port, text) {
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  await new Promise((resolve) => socket.write(text, resolve));
  socket.resetAndDestroy();
}

const SET = "*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$4\r\na\r\nb\r\n";
const GET = "*2\r\n$3\r\nget\r\n$1\r\nk\r\n";

test("the Redis server answers a pipeline that is split at any place", async () => {
  const port = await start("redis-server");
  const pipeline = `PING\r\n${SET}${GET}GET other\r\nNOPE\r\n`;
  for (let at = 0; at < pipeline.length; at++) {
    const reply = await exchange(port, pipeline.slice(0, at), pipeline.slice(at));
    expect(reply).toMatch(/^\+PONG\r\n\+OK\r\n\$4\r\na\r\nb\r\n\$-1\r\n-ERR unknown.*\r\n$/);
  }
});

test("the Redis server stores nothing from a connection that is cut at any place", async () => {
  const port = await start("redis-server");
  for (let at = 1; at < SET.length; at++) {
    expect(await exchange(port, SET.slice(0, at))).toMatch(/^-ERR Protocol error/);
    await cutOff(port, SET.slice(0, at));
  }
  expect(await exchange(port, "*1\r\n$999999999\r\n")).toMatch(/^-ERR .*maxBytes/);
  expect(await exchange(port, GET)).toBe("$-1\r\n");
});

const summary = (name, contents) => ({
  name,
  size: contents.length,
  sha256: createHash("sha256").update(contents).digest("hex"),
});

test("the upload server takes a FormData from fetch", async () => {
  const port = await start("upload-server");
  const file = Buffer.alloc(5_000_000, "\r\n------formdata-\0");
  const body = new FormData();
  body.append("title", "");
  body.append("file", new Blob([file]), "file.bin");
  const response = await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body });
  expect(JSON.parse(await new Reader(response.body).readAll())).toEqual([summary("title", ""), summary("file", file)]);
});

test("the upload server refuses a form that ends at any place, and outlives a cut connection", async () => {
  const port = await start("upload-server");
  const form = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\nx\r\n--\r\n--b--';
  const headers = { "content-type": "multipart/form-data; boundary=b" };
  const post = (body) => fetch(`http://127.0.0.1:${port}/`, { method: "POST", headers, body });
  for (let at = 0; at < form.length; at++) {
    expect((await post(form.slice(0, at))).status).toBe(400);
    const head = `POST / HTTP/1.1\r\nHost: a\r\nContent-Type: ${headers["content-type"]}\r\nContent-Length: ${form.length}`;
    await cutOff(port, `${head}\r\n\r\n${form.slice(0, at)}`);
  }
  expect(await (await post(form)).json()).toEqual([summary("a", "x\r\n--")]);
});

const posting = (headers, body = "") => `POST /p HTTP/1.1\r\nHost: a\r\n${headers}\r\n\r\n${body}`;
const ok = (content) => `HTTP/1.1 200 OK\r\nContent-Length: ${content.length}\r\n\r\n${content}`;
const CHUNKED = "Transfer-Encoding: chunked";
const REQUESTS = [
  posting("content-LENGTH: 2 \r\nContent-Length:2", "hi"),
  posting(CHUNKED, "1;x=y\r\na\r\nA\r\n0123\r\n6789\r\n0\r\nSum: 1\r\n\r\n"),
];

test("the HTTP server answers a pipeline that is split at any place, up to Connection: close", async () => {
  const port = await start("http-server");
  const pipeline = `${REQUESTS.join("")}HEAD / HTTP/1.1\r\nhost: a\r\nConnection: TE, Close\r\n\r\n`;
  const expected = ok("POST /p\nhi") + ok("POST /p\na0123\r\n6789") + ok("HEAD /\n").replace("HEAD /\n", "");
  for (let at = 0; at < pipeline.length; at++) {
    expect(await exchange(port, pipeline.slice(0, at), pipeline.slice(at))).toBe(expected);
  }
  expect(await exchange(port, ...pipeline)).toBe(expected);
  expect(await exchange(port, pipeline + REQUESTS[0])).toBe(expected);
});

test("the HTTP server refuses a request that ends at any place, and outlives a cut connection", async () => {
  const port = await start("http-server");
  for (const request of REQUESTS) {
    for (let at = 1; at < request.length; at++) {
      expect(await exchange(port, request.slice(0, at))).toMatch(/^HTTP\/1.1 400 /);
      await cutOff(port, request.slice(0, at));
    }
  }
  expect(await exchange(port, REQUESTS[0])).toBe(ok("POST /p\nhi"));
});

test("the HTTP server refuses what is in doubt or too large, after it has answered what came before", async () => {
  const port = await start("http-server");
  for (const [request, reason] of [
    [posting("Content-Length: +2", "hi"), "not digits"],
    [posting("Content-Length:"), "not digits"],
    [posting("Content-Length: 2\r\nContent-Length: 1", "hi"), "differ"],
    [posting(`Content-Length: 5\r\n${CHUNKED}`, "0\r\n\r\n"), "together with"],
    [posting("Transfer-Encoding: gzip, chunked", "0\r\n\r\n"), "unknown Transfer-Encoding"],
    [posting(CHUNKED, "0x2\r\nhi\r\n0\r\n\r\n"), "bad chunk size"],
    [posting(CHUNKED, "1\r\nhi\r\n0\r\n\r\n"), 'expected "\\r\\n"'],
    [posting("Content-Length : 2", "hi"), 'expected ":"'],
    [posting("A: b\nC: d"), 'expected "\\r\\n"'],
    [posting("Host: b"), "one Host"],
    [posting("Content-Length: 1048576"), "too large"],
    [posting(CHUNKED, "100000\r\n"), "too large"],
    [posting(Array(100).fill("A: b").join("\r\n")), "too many fields"],
  ]) {
    const [before, refusal] = (await exchange(port, REQUESTS[0] + request)).split("HTTP/1.1 400 ");
    expect([before, refusal]).toEqual([ok("POST /p\nhi"), expect.stringContaining(reason)]);
  }
});

test("the HTTP server answers fetch, with a length and with chunks", async () => {
  const url = `http://127.0.0.1:${await start("http-server")}/a?b`;
  const text = "é".repeat(100_000);
  for (const body of [text, new Blob([text]).stream()]) {
    expect(await (await fetch(url, { method: "PUT", body, duplex: "half" })).text()).toBe(`PUT /a?b\n${text}`);
  }
});

const curl = (...args) => spawnSync("curl", ["--silent", "--noproxy", "*", ...args], { encoding: "utf8" });

test.skipIf(curl("--version").error)("the HTTP server answers curl, with a length and with chunks", async () => {
  const url = `http://127.0.0.1:${await start("http-server")}/`;
  expect(curl("--data", "hi", `${url}a`, `${url}b`).stdout).toBe("POST /a\nhiPOST /b\nhi");
  expect(curl("--data", "hi", "--header", CHUNKED, url).stdout).toBe("POST /\nhi");
});
