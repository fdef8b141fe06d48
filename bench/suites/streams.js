import { once } from "node:events";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { BufferList } from "bl";
import split2 from "split2";
import { generate, inChunks } from "../data.js";
import { Reader } from "../library.js";

const CHUNK_SIZE = 65536;

function logLine(random, index) {
  const time = new Date(1.7e12 + 37 * index).toISOString();
  return `${time} INFO GET /api/items/${Math.floor(random() * 1e6)} 200 ${Math.floor(random() * 900)}ms\n`;
}

function frame(random) {
  const bytes = Buffer.alloc(4 + Math.floor(random() * 200));
  bytes.writeUInt32BE(bytes.length - 4);
  return bytes;
}

/** Each contender gets a new stream of the same chunks, and gives the total length of the items in it. */
function onStream(name, makeBytes, ours, rivals) {
  return {
    name,
    prepare() {
      const chunks = inChunks(makeBytes(), CHUNK_SIZE);
      const streaming = (read) => () => read(Readable.from(chunks, { objectMode: false }));
      return {
        ours: streaming((stream) => ours(new Reader(stream))),
        rivals: Object.fromEntries(Object.entries(rivals).map(([rival, read]) => [rival, streaming(read)])),
      };
    },
  };
}

async function totalOf(items) {
  let total = 0;
  for await (const item of items) total += item.length;
  return total;
}

async function totalOfEvents(emitter, item, end) {
  let total = 0;
  await once(
    emitter.on(item, (line) => (total += line.length)),
    end,
  );
  return total;
}

function addLengths(total, lines) {
  for (const line of lines) total += line.length;
  return total;
}

async function totalOfBatches(reader) {
  let total = 0;
  for await (const lines of reader.lineBatches()) total = addLengths(total, lines);
  return total;
}

async function* framesOnList(stream) {
  const list = new BufferList();
  for await (const chunk of stream) {
    list.append(chunk);
    for (let end; list.length >= 4 && list.length >= (end = 4 + list.readUInt32BE(0)); list.consume(end)) {
      yield list.slice(4, end);
    }
  }
}

async function* framesOnConcat(stream) {
  let buffer = Buffer.alloc(0);
  for await (const chunk of stream) {
    buffer = Buffer.concat([buffer, chunk]);
    let at = 0;
    for (let end; at + 4 <= buffer.length && (end = at + 4 + buffer.readUInt32BE(at)) <= buffer.length; at = end) {
      yield buffer.subarray(at + 4, end);
    }
    buffer = buffer.subarray(at);
  }
}

const log = () => Buffer.from(generate(1_000_000, logLine).join(""));
const readline = (input) => createInterface({ input, crlfDelay: Infinity });

export const title = "Streams, in 64 KiB chunks";
export const rows = [
  onStream("`lineBatches`, a million log lines", log, totalOfBatches, {
    "`readline` events": (stream) => totalOfEvents(readline(stream), "line", "close"),
    "`split2`": (stream) => totalOfEvents(stream.pipe(split2()), "data", "end"),
  }),
  onStream("`for await` over `lines`", log, (reader) => totalOf(reader.lines()), {
    "`readline`": (stream) => totalOf(readline(stream)),
  }),
  onStream(
    "`for await` over `frames`",
    () => Buffer.concat(generate(500_000, frame)),
    (reader) => totalOf(reader.frames("word32BE")),
    {
      "`bl`": (stream) => totalOf(framesOnList(stream)),
      "`Buffer.concat`": (stream) => totalOf(framesOnConcat(stream)),
    },
  ),
];
