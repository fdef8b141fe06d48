// An HTTP/1.1 server that answers each request with its method, target and body: node build/examples/http-server.js [PORT]
import { createServer, type AddressInfo, type Socket } from "node:net";
import { byteClass, ByteMap, type ByteString } from "bytestring-ts";
import type { Get } from "bytestring-ts/binary";
import { Builder } from "bytestring-ts/builder";
import { Reader, writeTo } from "bytestring-ts/stream";

const MAX_REQUEST_BYTES = 2 ** 20;
const MAX_FIELDS = 100;

const TOKEN = byteClass("a-zA-Z0-9!#$%&'*+.^_`|~-");
const VISIBLE = byteClass("!-~");
const TEXT = byteClass("\t -~\x80-\xff");
const BLANK = byteClass(" \t");
const DIGIT = byteClass("0-9");

type Parsing<T> = Generator<number | string, T>;
type Fields = ByteMap<ByteString[]>;
type Request = { method: ByteString; target: ByteString; headers: Fields; body: ByteString };

function checkRoom(get: Get, more: number): number {
  return get.bytesRead() + more <= MAX_REQUEST_BYTES ? more : get.fail("the request is too large");
}

/** The lines `name: value` up to an empty one. */
function* fields(get: Get): Parsing<Fields> {
  const found: Fields = new ByteMap([], { ignoreCase: true });
  for (let count = 0; count <= MAX_FIELDS; count++) {
    yield "\n";
    checkRoom(get, get.remaining());
    const name = get.takeWhile(TOKEN);
    if (!name.isEmpty()) {
      get.expect(":");
      found.getOrInsert(name, []).push(get.takeWhile(TEXT).dropWhile(BLANK).dropWhileEnd(BLANK));
    }
    get.expect("\r\n");
    if (name.isEmpty()) return found;
  }
  return get.fail("too many fields");
}

function* chunkedBody(get: Get): Parsing<ByteString> {
  const body = new Builder();
  for (;;) {
    yield "\n";
    const size = checkRoom(get, get.hexadecimal());
    const extension = get.takeWhile(TEXT).dropWhile(BLANK);
    if (!extension.isEmpty() && !extension.startsWith(";")) get.fail("a bad chunk size");
    get.expect("\r\n");
    if (size === 0) break;
    yield size + 2;
    body.bytes(get.bytes(size));
    get.expect("\r\n");
  }
  yield* fields(get);
  return body.toStrict();
}

/** Where two programs could disagree on the end of a body, one request could hide another, so all doubt is refused. */
function* body(get: Get, headers: Fields): Parsing<ByteString> {
  const lengths = headers.get("content-length") ?? [];
  const codings = headers.get("transfer-encoding");
  if (codings !== undefined) {
    if (lengths.length > 0) get.fail("Content-Length together with Transfer-Encoding");
    if (codings.length > 1 || !codings[0].equalsIgnoreCase("chunked")) get.fail("an unknown Transfer-Encoding");
    return yield* chunkedBody(get);
  }
  if (lengths.some((length) => length.isEmpty() || !length.all(DIGIT))) get.fail("Content-Length is not digits");
  if (lengths.some((length) => !length.equals(lengths[0]))) get.fail("two Content-Lengths differ");
  const length = checkRoom(get, Number(lengths.at(0)?.toString() ?? 0));
  yield length;
  return get.bytes(length);
}

function* request(get: Get): Parsing<Request> {
  yield "\n";
  const method = get.takeWhile(TOKEN);
  get.expect(" ");
  const target = get.takeWhile(VISIBLE);
  if (method.isEmpty() || target.isEmpty()) get.fail("no method or no target");
  get.expect(" HTTP/1.1\r\n");
  const headers = yield* fields(get);
  if (headers.get("host")?.length !== 1) get.fail("not exactly one Host");
  return { method, target, headers, body: yield* body(get, headers) };
}

function respond(out: Builder, { method, target, body }: Request): void {
  const content = new Builder().bytes(method).char7(" ").bytes(target).char7("\n").bytes(body);
  out.bytes(`HTTP/1.1 200 OK\r\nContent-Length: ${content.length}\r\n\r\n`);
  if (!method.equals("HEAD")) out.bytes(content);
}

function isLast({ headers }: Request): boolean {
  const options = headers.get("connection")?.flatMap((value) => [...value.tokens(TOKEN)]) ?? [];
  return options.some((option) => option.equalsIgnoreCase("close"));
}

async function serve(socket: Socket): Promise<void> {
  const reader = new Reader(socket, { maxBytes: MAX_REQUEST_BYTES });
  let farewell = "";
  try {
    for await (const requests of reader.messageBatches(request)) {
      const last = requests.findIndex(isLast);
      const responses = new Builder();
      for (const each of last < 0 ? requests : requests.slice(0, last + 1)) respond(responses, each);
      await writeTo(socket, responses.toLazy());
      if (last >= 0) break;
    }
  } catch (error) {
    farewell = `HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n${(error as Error).message}\n`;
  }
  socket.end(farewell, () => void reader.close());
}

// A half-open socket can still carry the responses after the client has finished sending.
const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => void serve(socket));
server.listen(Number(process.argv.at(2) ?? 8080), "127.0.0.1", () => {
  console.log(`listening on port ${(server.address() as AddressInfo).port}`);
});
