// A server for the Redis commands PING, SET and GET, with pipelining: node build/examples/redis-server.js [PORT]
import { createServer, type AddressInfo, type Socket } from "node:net";
import { ByteMap, Char8, type ByteString } from "bytestring-ts";
import type { Get } from "bytestring-ts/binary";
import { Builder } from "bytestring-ts/builder";
import { Reader, writeTo } from "bytestring-ts/stream";

const MAX_ARGUMENTS = 16;

/** A slice would keep the whole chunk that it arrived in alive, so values are copies, as the map makes of its keys. */
const store = new ByteMap<ByteString>();

/** The number in a line such as `*3` or `$5`. */
function countAfter(get: Get, marker: string): number {
  get.expect(marker);
  const count = get.decimal();
  get.expect("\r\n");
  return count;
}

/** An array of bulk strings, or a line of words as one types them. */
function* command(get: Get): Generator<number | string, ByteString[]> {
  yield "\n";
  if (!get.lookAhead(() => get.bytes(1).equals("*"))) return Char8.words(get.line());
  const count = countAfter(get, "*");
  if (count > MAX_ARGUMENTS) get.fail("too many arguments");
  const words: ByteString[] = [];
  while (words.length < count) {
    yield "\n";
    const length = countAfter(get, "$");
    yield length + 2;
    words.push(get.bytes(length));
    get.expect("\r\n");
  }
  return words;
}

function bulk(out: Builder, value: ByteString | undefined): Builder {
  return value ? out.bytes(`$${value.length}\r\n`).bytes(value).bytes("\r\n") : out.bytes("$-1\r\n");
}

function execute(out: Builder, [name, ...args]: ByteString[]): Builder {
  switch (`${name.toAsciiUpper().toString()}/${args.length}`) {
    case "PING/0":
      return out.bytes("+PONG\r\n");
    case "PING/1":
      return bulk(out, args[0]);
    case "GET/1":
      return bulk(out, store.get(args[0]));
    case "SET/2":
      store.set(args[0], args[1].copy());
      return out.bytes("+OK\r\n");
    default:
      return out.bytes("-ERR unknown command, or wrong number of arguments\r\n");
  }
}

async function serve(socket: Socket): Promise<void> {
  const reader = new Reader(socket, { maxBytes: 2 ** 20 });
  try {
    for await (const commands of reader.messageBatches(command)) {
      const replies = new Builder();
      for (const words of commands) if (words.length > 0) execute(replies, words);
      await writeTo(socket, replies.toLazy());
    }
    socket.end();
  } catch (error) {
    socket.end(`-ERR Protocol error: ${(error as Error).message}\r\n`, () => void reader.close());
  }
}

// A half-open socket can still carry the replies after the client has finished sending.
const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => void serve(socket));
server.listen(Number(process.argv.at(2) ?? 6379), "127.0.0.1", () => {
  console.log(`listening on port ${(server.address() as AddressInfo).port}`);
});
