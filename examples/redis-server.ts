// A server for the Redis commands PING, SET and GET, with pipelining: node build/examples/redis-server.js [PORT]
import { createServer, type AddressInfo, type Socket } from "node:net";
import { ByteString, Char8, type ByteLike } from "bytestring-ts";
import { Reader, writeTo } from "bytestring-ts/stream";

const MAX_ARGUMENTS = 16;

/** A slice would keep the whole chunk that it arrived in alive, so keys are short strings and values are copies. */
const store = new Map<string, ByteString>();

/** The number in a header line such as `*3` or `$5`. */
function countIn(line: ByteString | undefined, marker: string): number {
  const digits = line?.stripPrefix(marker);
  const read = digits && Char8.readWord(digits);
  if (!read?.[1].isEmpty()) throw new Error(`expected ${marker} and a count`);
  return read[0];
}

async function readCommand(reader: Reader): Promise<ByteString[] | undefined> {
  const first = await reader.readUntil("\r\n");
  if (!first?.startsWith("*")) return first && Char8.words(first);
  const count = countIn(first, "*");
  if (count > MAX_ARGUMENTS) throw new Error("too many arguments");
  const words: ByteString[] = [];
  while (words.length < count) {
    words.push(await reader.readExactly(countIn(await reader.readUntil("\r\n"), "$")));
    if (!(await reader.readExactly(2)).equals("\r\n")) throw new Error("expected CRLF after a bulk string");
  }
  return words;
}

function bulk(value: ByteString | undefined): ByteLike {
  return value === undefined ? "$-1\r\n" : ByteString.concat([`$${value.length}\r\n`, value, "\r\n"]);
}

function execute([name, ...args]: ByteString[]): ByteLike {
  switch (`${name.toString().toUpperCase()}/${args.length}`) {
    case "PING/0":
      return "+PONG\r\n";
    case "PING/1":
      return bulk(args[0]);
    case "GET/1":
      return bulk(store.get(args[0].toShort().toKey()));
    case "SET/2":
      store.set(args[0].toShort().toKey(), args[1].copy());
      return "+OK\r\n";
    default:
      return "-ERR unknown command, or wrong number of arguments\r\n";
  }
}

async function serve(socket: Socket): Promise<void> {
  const reader = new Reader(socket, { maxBytes: 2 ** 20 });
  try {
    for (let command; (command = await readCommand(reader));) {
      if (command.length > 0) await writeTo(socket, execute(command));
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
