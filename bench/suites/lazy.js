import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { BufferList } from "bl";
import { Uint8ArrayList } from "uint8arraylist";
import { inChunks, prose } from "../data.js";
import { fewReadings } from "../files.js";
import { ByteString, Char8, LazyByteString, readFileLazy } from "../library.js";

const NEEDLE = Buffer.from("the other side");

function text(needle = NEEDLE) {
  const buffer = prose(8_000_000);
  buffer.set(needle, buffer.length - needle.length);
  return buffer;
}

const lazyOf = (chunks) => LazyByteString.fromChunks(chunks.map((chunk) => ByteString.unsafeWrap(chunk)));

function besideStrict(name, work, needle) {
  return {
    name: `lazy ${name}`,
    prepare() {
      const buffer = text(needle);
      const [lazy, strict] = [lazyOf(inChunks(buffer, 32_768)), ByteString.unsafeWrap(buffer)];
      return { ours: () => work(lazy), rivals: { "our strict type": () => work(strict) } };
    },
  };
}

function besideLists(name, chunkSize, contenders) {
  return { name, prepare: () => contenders(inChunks(text(), chunkSize)) };
}

function appendAll(list, chunks) {
  for (const chunk of chunks) list.append(chunk);
  return list.length;
}

function consumeAll(list) {
  let sum = 0;
  for (; list.length > 0; list.consume(Math.min(100, list.length))) sum += list.get(0);
  return sum;
}

function queueLines(list, chunks, lineEnd) {
  let lines = 0;
  for (const chunk of chunks) {
    list.append(chunk);
    for (let at; (at = list.indexOf(lineEnd)) >= 0; lines++) list.consume(at + 1);
  }
  return lines;
}

function sumOfLines(file) {
  let sum = 0;
  for (const line of Char8.lines(readFileLazy(file))) sum += Char8.readDouble(line.cut(";")[1])[0];
  return sum;
}

async function sumWithReadline(file) {
  let sum = 0;
  const lines = createInterface({ input: createReadStream(file), crlfDelay: Infinity });
  await once(
    lines.on("line", (line) => (sum += Number(line.slice(line.indexOf(";") + 1)))),
    "close",
  );
  return sum;
}

function editEverywhere(s) {
  for (let left = 800; left > 0; left--) {
    const [before, rest] = s.breakSubstring("{{x}}");
    s = s.constructor.concat([before, "value", rest.drop(5)]);
  }
  return s.toString();
}

export const title = "Lazy byte strings";
export const rows = [
  {
    name: "cut each line of a file and read its number",
    prepare() {
      const file = fewReadings();
      return { ours: () => sumOfLines(file), rivals: { "`readline` events": () => sumWithReadline(file) } };
    },
  },
  {
    name: "800 replacements in 14 KB, one at a time",
    prepare() {
      const strict = ByteString.from("some words: {{x}}\n".repeat(800));
      return {
        ours: () => editEverywhere(strict.toLazy()),
        rivals: { "our strict type": () => editEverywhere(strict) },
      };
    },
  },
  besideStrict("`count`", (s) => s.count(10)),
  besideStrict("`findSubstring`, common first byte", (s) => s.findSubstring(NEEDLE)),
  besideStrict("`findSubstring`, absent first byte", (s) => s.findSubstring("@the"), Buffer.from("@the")),
  besideStrict("`elemIndex`", (s) => s.elemIndex(1), [1]),
  besideLists("append 1 KiB chunks", 1024, (chunks) => ({
    ours() {
      let s = LazyByteString.empty;
      for (const chunk of chunks) s = s.append(ByteString.unsafeWrap(chunk));
      return s.length;
    },
    rivals: {
      "`bl`": () => appendAll(new BufferList(), chunks),
      "`uint8arraylist`": () => appendAll(new Uint8ArrayList(), chunks),
    },
  })),
  besideLists("consume 100 bytes at a time", 1024, (chunks) => ({
    ours() {
      let sum = 0;
      for (let s = lazyOf(chunks); !s.isEmpty(); s = s.drop(100)) sum += s.head();
      return sum;
    },
    rivals: {
      "`bl`": () => consumeAll(new BufferList(chunks)),
      "`uint8arraylist`": () => consumeAll(new Uint8ArrayList(...chunks)),
    },
  })),
  besideLists("append, search and consume, as a queue of lines", 1024, (chunks) => ({
    ours() {
      let s = LazyByteString.empty;
      let lines = 0;
      for (const chunk of chunks) {
        s = s.append(ByteString.unsafeWrap(chunk));
        for (let at; (at = s.elemIndex(10)) !== undefined; lines++) s = s.drop(at + 1);
      }
      return lines;
    },
    rivals: {
      "`bl`": () => queueLines(new BufferList(), chunks, 10),
      "`uint8arraylist`": () => queueLines(new Uint8ArrayList(), chunks, Uint8Array.of(10)),
    },
  })),
  besideLists("search across 32 KiB chunks", 32_768, (chunks) => {
    const [s, bl, list] = [lazyOf(chunks), new BufferList(chunks), new Uint8ArrayList(...chunks)];
    return {
      ours: () => s.findSubstring(NEEDLE),
      rivals: { "`bl`": () => bl.indexOf(NEEDLE), "`uint8arraylist`": () => list.indexOf(NEEDLE) },
    };
  }),
];
