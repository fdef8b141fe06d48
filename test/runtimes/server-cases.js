// The portable cases, and those of `io`, for Node, Bun and Deno.
// The arguments are an empty folder, and one with a file whose name is not UTF-8.
import { once } from "node:events";
import { rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import process from "node:process";
import { Char8, LazyByteString } from "../../dist/index.js";
import * as io from "../../dist/io.js";
import { OsString, path } from "../../dist/os.js";
import { Reader, writeTo } from "../../dist/stream.js";
import { report } from "./portable-cases.js";

async function* comparisons(folder, oddFolder) {
  const file = path.combine(folder, OsString.encodeUtf("é.txt"));
  await io.writeFile(file, LazyByteString.from("123456789\n").cycle().take(3_000_000));
  io.appendFileSync(file, io.readFileLazy(file));
  yield [
    "files",
    [(await io.readFile(file)).length, Char8.readInts(io.readFileLazy(file)).length],
    [6_000_000, 600_000],
  ];
  const large = `${folder}/large.txt`;
  io.writeFileSync(large, LazyByteString.from("123456789\n").cycle().take(40_000_000));
  let sum = 0;
  for (const batch of Char8.intBatches(io.readFileLazy(large), { reuse: true, threads: 2 })) {
    // A helper gets the time to start, where it can.
    if (sum < 1e13) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
    for (const value of batch) sum += value;
  }
  yield ["threads", sum, 4e6 * 123456789];
  rmSync(large);
  yield ["readDirectory", (await io.readDirectory(folder)).map(String), ["é.txt"]];
  yield ["standard input", [String(io.getLine()), [...Char8.readInts(io.Handle.stdin)]], ["title", [1, 2]]];

  const server = createServer((socket) => writeTo(socket, io.readFileLazy(file)).then(() => socket.end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const reader = new Reader(connect(server.address().port, "127.0.0.1"));
  yield ["a socket", (await reader.readAll()).equals(io.readFileSync(file)), true];
  await reader.close();
  server.close();

  // A name that is not UTF-8 may be beyond a runtime, but must then be refused rather than changed.
  const isRefusal = (error) => "Deno" in globalThis && error.name === "EncodingError";
  const odd = OsString.pack([0x61, 0xff]);
  yield ["listing an odd name", await io.readDirectory(oddFolder).then(([name]) => name.equals(odd), isRefusal), true];
  yield [
    "reading an odd name",
    await io.readFile(path.combine(oddFolder, odd)).then((s) => s.equals("x"), isRefusal),
    true,
  ];
}

io.putStrLn(JSON.stringify(await report(comparisons(...process.argv.slice(2)))));
