// Real streams, sockets and packages on the loopback address. Each case takes the library, and throws if it fails.
// They use only `node:assert`, so that test/runtimes runs them on Bun and Deno too.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import * as net from "node:net";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers";
import { gunzipSync } from "node:zlib";
import compression from "compression";
import express from "express";
import tar from "tar-stream";

const HOST = "127.0.0.1";
const CONTENT = randomBytes(1_000_000);

/** Runs `use` with the port of a server, and then cuts whatever is still connected. */
async function serving(server, use) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, HOST), "listening");
  try {
    await use(server.address().port);
  } finally {
    for (const socket of sockets) socket.destroy();
    server.close();
  }
}

/** Runs `use` with both ends of one exchange that has passed through Express's `compression`. */
function behindCompression(encoding, use) {
  let handle;
  const handled = new Promise((resolve) => (handle = resolve));
  const app = express().use(compression(), (_request, response) => handle(response.type("text")));
  return serving(http.createServer(app), async (port) => {
    const request = http.get({ host: HOST, port, headers: { "accept-encoding": encoding } }).on("error", () => {});
    await use(await handled, request);
  });
}

const compressed =
  (encoding, decode) =>
  ({ writeTo }) =>
    behindCompression(encoding, async (response, request) => {
      const body = once(request, "response").then(([incoming]) => buffer(incoming));
      const { on } = response;
      let drainListeners = 0;
      response.on = (event, listener) => ((drainListeners += event === "drain"), on.call(response, event, listener));
      await writeTo(response, "head");
      const before = drainListeners;
      for (let at = 0; at < CONTENT.length; at += 100_000) await writeTo(response, CONTENT.subarray(at, at + 100_000));
      assert.equal(drainListeners, before);
      response.end();
      assert.ok(decode(await body).equals(Buffer.concat([Buffer.from("head"), CONTENT])));
    });

/** The peer never reads, so each small write is the last of its call when the timeout finds one stuck. */
async function assertTimeoutIsHeard(writeTo, sink, socket) {
  socket.setTimeout(50, () => socket.destroy());
  await assert.rejects(async () => {
    do await writeTo(sink, CONTENT.subarray(0, 30_000));
    while (!socket.destroyed);
  });
}

const upload =
  (event, finish, check) =>
  ({ Reader }) => {
    const server = http2.createServer();
    return serving(server, async (port) => {
      const session = http2.connect(`http://${HOST}:${port}`).on("error", () => {});
      const request = session.request({ ":method": "POST" }).on("error", () => {});
      request.write("abc");
      const reader = new Reader((await once(server, event))[0]);
      assert.equal(String(await reader.readExactly(3)), "abc");
      finish(session, request);
      await check(reader.readAll());
      session.destroy();
    });
  };

const uploads = ["request", "stream"].flatMap((event) => [
  [`a cut HTTP/2 upload is an error, as a ${event}`, upload(event, (session) => session.destroy(), assert.rejects)],
  [
    `a whole HTTP/2 upload is none, as a ${event}`,
    upload(
      event,
      (_session, request) => request.end("d"),
      async (rest) => assert.equal(String(await rest), "d"),
    ),
  ],
]);

export const cases = Object.entries({
  ...Object.fromEntries(uploads),
  "writeTo behind compression": compressed("gzip", gunzipSync),
  "writeTo behind compression that stands aside": compressed("identity", (body) => body),

  "writeTo behind compression stops when the client leaves": ({ writeTo, LazyByteString }) =>
    behindCompression("gzip", async (response, request) => {
      request.on("response", (incoming) => incoming.on("error", () => {}).socket.destroy());
      await assert.rejects(writeTo(response, LazyByteString.from(CONTENT).cycle()));
    }),

  async "writeTo an entry of tar-stream"({ writeTo }) {
    const pack = tar.pack();
    const archive = buffer(pack);
    const entry = pack.entry({ name: "a", size: CONTENT.length + 1 });
    await writeTo(entry, CONTENT);
    await writeTo(entry, "!");
    entry.end();
    pack.finalize();
    const body = (await archive).subarray(512, 513 + CONTENT.length);
    assert.ok(body.equals(Buffer.concat([CONTENT, Buffer.from("!")])));
  },

  async "writeTo an entry of tar-stream that refuses it"({ writeTo }) {
    const pack = tar.pack().on("error", () => {});
    await assert.rejects(writeTo(pack.entry({ name: "a", type: "directory" }), CONTENT), /No body allowed/);
  },

  async "writeTo a corked stream, behind earlier writes"({ writeTo }) {
    const received = [];
    const sink = new Writable({ write: (chunk, _encoding, done) => (received.push(chunk), setImmediate(done)) });
    sink.write("a");
    sink.cork();
    sink.cork();
    sink.write("b");
    await writeTo(sink, CONTENT);
    assert.equal(sink.writableCorked, 2);
    assert.ok(Buffer.concat(received).equals(Buffer.concat([Buffer.from("ab"), CONTENT])));
  },

  "writeTo a corked response"({ writeTo }) {
    const server = http.createServer();
    return serving(server, async (port) => {
      const body = once(http.get({ host: HOST, port }), "response").then(([incoming]) => buffer(incoming));
      const [, response] = await once(server, "request");
      response.cork();
      await writeTo(response, CONTENT);
      response.uncork();
      response.end();
      assert.ok((await body).equals(CONTENT));
    });
  },

  async "writeTo a stream whose write is wrapped waits for it, and hears its fault"({ writeTo }) {
    for (const forwarded of [1, 3]) {
      let received = "";
      const sink = new Writable({
        write: (chunk, _encoding, done) =>
          setImmediate(() => done((received += chunk) === "ab" ? new Error("full") : undefined)),
      }).on("error", () => {});
      sink.write = (...args) => Writable.prototype.write.apply(sink, args.slice(0, forwarded));
      await writeTo(sink, "a");
      assert.equal(received, "a");
      await assert.rejects(writeTo(sink, "b"), /full/);
    }
  },

  async "writeTo a stream that has failed and is not destroyed"({ writeTo }) {
    const sink = new Writable({ autoDestroy: false, write: (_chunk, _encoding, done) => done(new Error("broken")) });
    sink.write("a");
    await once(sink, "error");
    await assert.rejects(writeTo(sink, "b"), /broken/);
  },

  "writeTo a socket that an idle timeout destroys"({ writeTo }) {
    const server = net.createServer();
    return serving(server, async (port) => {
      const client = net.connect(port, HOST).pause();
      const [socket] = await once(server, "connection");
      await assertTimeoutIsHeard(writeTo, socket, socket).finally(() => client.destroy());
    });
  },

  "writeTo a response that an idle timeout destroys"({ writeTo }) {
    const server = http.createServer();
    return serving(server, async (port) => {
      const client = net.connect(port, HOST).pause();
      client.write("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
      const [{ socket }, response] = await once(server, "request");
      await assertTimeoutIsHeard(writeTo, response, socket).finally(() => client.destroy());
    });
  },

  async "close on the body of a cloned response"({ Reader, toReadableStream }) {
    const response = new globalThis.Response(toReadableStream(CONTENT));
    const reader = new Reader(response.clone().body);
    await reader.read(1);
    await reader.close();
    assert.ok(CONTENT.equals(new Uint8Array(await response.arrayBuffer())));
  },
});
