// What every runtime must get right, on inputs large enough to reach the SIMD paths. It needs no test framework.
import { Codec } from "../../dist/binary.js";
import { Builder } from "../../dist/builder.js";
import { byteClass, ByteMap, ByteString, Char8, LazyByteString } from "../../dist/index.js";
import { PosixString, windows } from "../../dist/os.js";
import { Reader, toReadableStream, writeTo } from "../../dist/stream.js";
import { readTable, readTableAsync } from "../../dist/table.js";

const errorOf = (action) => {
  try {
    action();
  } catch (error) {
    return `${error.name} at ${error.offset}`;
  }
};

/** Each case gives what the library says, and then what the language itself says. */
function* comparisons() {
  const ints = Array.from({ length: 50_000 }, (_, at) => at * 7919 * (at > 40_000 && at % 2 ? -1 : 1));
  const doubles = ints.map((value) => value / 7e5);
  const text = ints.join("\n");
  const strict = ByteString.from(`é${text}é`).slice(2, -2);
  const lazy = LazyByteString.fromChunks(text.match(/[^]{1,5000}/g));

  for (const [type, s] of Object.entries({ strict, lazy, short: strict.toShort() })) {
    yield [`${type} readInts`, [...Char8.readInts(s)], ints];
    yield [`${type} count`, s.count(10), ints.length - 1];
    yield [`${type} lines`, Array.from(Char8.lines(s), String), ints.map(String)];
    yield [
      `${type} elemIndex`,
      [s.elemIndex(45), s.elemIndexEnd(45), s.elemIndex(0xc3)],
      [text.indexOf("-"), text.lastIndexOf("-"), undefined],
    ];
    for (const needle of [ints[30_000], ints[300]].map((value) => `\n${value}\n`)) {
      yield [
        `${type} search`,
        [s.findSubstring(needle), s.findSubstringEnd(needle)],
        [text.indexOf(needle), text.lastIndexOf(needle)],
      ];
    }
    yield [`${type} compare`, [s.compare(text), s.compare(`${text.slice(0, -1)}:`)], [0, -1]];
    yield [
      `${type} base64`,
      [s.toBase64(), String(ByteString.fromBase64(s.toBase64({ url: true }), { url: true }))],
      [btoa(text), text],
    ];
    const sign = byteClass("+-");
    yield [`${type} class`, [s.findIndex(sign), s.findIndexEnd(sign)], [text.indexOf("-"), text.lastIndexOf("-")]];
    yield [`${type} hex`, String(ByteString.fromHex(s.toHex())), text];
    yield [`${type} fault`, errorOf(() => Char8.readInts(s.append("\n1x"))), `ParseError at ${text.length + 1}`];
  }
  yield ["readDoubles", [...Char8.readDoubles(doubles.join(","), { delimiter: "," })], doubles];

  const prose = `\ufeff${"voilà 中 😀 ".repeat(9000)}`;
  const utf8 = new TextEncoder().encode(prose);
  const shared = new Uint8Array(new SharedArrayBuffer(utf8.length));
  shared.set(utf8);
  yield ["UTF-8", [ByteString.from(prose).equals(utf8), ByteString.unsafeWrap(shared).decodeUtf8()], [true, prose]];
  yield [
    "bad UTF-8",
    errorOf(() => ByteString.from(utf8).dropEnd(2).decodeUtf8()),
    `EncodingError at ${utf8.length - 5}`,
  ];
  const broken = Uint8Array.from({ length: 5000 }, (_, at) => 0x60 + ((at * at) % 151));
  yield ["lossy UTF-8", ByteString.from(broken).toString(), new TextDecoder().decode(broken)];
  yield ["Latin-1", Char8.unpack(Char8.pack("\x80\xff".repeat(9000))), "\x80\xff".repeat(9000)];
  for (const bad of ["z", "š", " "]) {
    const digits = `${"ab".repeat(100)}${bad}bab`;
    yield ["bad hex", errorOf(() => ByteString.fromHex(digits)), "EncodingError at 200"];
    if (bad !== "z") yield ["bad base64", errorOf(() => ByteString.fromBase64(digits)), "EncodingError at 200"];
  }

  yield ["ASCII case", String(ByteString.from(prose).toAsciiUpper()), prose.replaceAll("voil", "VOIL")];
  const [ours, theirs] = [new ByteMap(), new Map()];
  for (const line of Char8.lines(strict)) ours.set(line.take(4), line.length);
  for (const line of text.split("\n")) theirs.set(line.slice(0, 4), line.length);
  yield ["ByteMap", Array.from(ours, ([key, value]) => [String(key), value]), [...theirs]];

  const codec = Codec.struct({ text: Codec.string, doubles: Codec.list(Codec.doubleLE) });
  yield ["codec", codec.decode(codec.encode({ text: prose, doubles })), { text: prose, doubles }];
  yield ["Builder", String(Builder.lazy(ints, (out, value) => out.intDec(value).char7("\n"))), `${text}\n`];
  yield ["showFFloat", String(new Builder().showFFloat(12.345, 2).toStrict()), "12.35"];
  yield ["paths", [windows.normalise("c:/a//b"), PosixString.pack([0x61, 0xff]).decodeFS()], ["C:\\a\\b", "a\udcff"]];
}

async function* streamComparisons() {
  const lines = [];
  const body = toReadableStream(LazyByteString.from("a\r\nbc\n").cycle().take(120_000));
  for await (const batch of new Reader(body).lineBatches()) lines.push(batch.join(""));
  yield ["Reader", lines.join(""), "abc".repeat(20_000)];
  const packets = Builder.lazy(Array(30_000).keys(), (out, at) =>
    out.sized("word24BE", (body) => body.intDec(at)).string7("end\r\n"),
  );
  function* packet(get) {
    yield 3;
    const length = get.word24BE();
    yield length;
    const digits = get.bytes(length);
    yield "\r\n";
    return `${digits} ${get.line()}`;
  }
  const messages = [];
  for await (const batch of new Reader(toReadableStream(packets)).messageBatches(packet)) messages.push(...batch);
  yield ["messages", messages, Array.from({ length: 30_000 }, (_, at) => `${at} end`)];
  let written = 0;
  await writeTo(
    new WritableStream({ write: (chunk) => void (written += chunk.length) }),
    LazyByteString.replicate(100_000, 0),
  );
  yield ["writeTo", written, 100_000];

  const rows = Array.from({ length: 90_000 }, (_, at) => [`é${at % 7}`, at / 8]);
  const csv = new File([`name;value\r\n${rows.map(([name, value]) => `"${name}";${value}\r\n`).join("")}`], "a.csv");
  const table = await readTableAsync(csv.stream(), { types: { name: "category" } });
  yield ["a table from a File", table.strings("name").map((name, at) => [name, table.numbers("value")[at]]), rows];
  yield ["windows-1252", readTable(Uint8Array.of(0x80, 10, 49)).names, ["€"]];
}

/** Runs the cases and any others, and says which failed and whether the library ran WebAssembly. */
export async function report(...others) {
  let simd = false;
  if (globalThis.WebAssembly !== undefined) {
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, args) {
        const instance = new Instance(...args);
        simd ||= "countByte" in instance.exports;
        return instance;
      },
    });
  }
  const failed = [];
  let count = 0;
  for (const cases of [comparisons(), streamComparisons(), ...others]) {
    for await (const [name, actual, expected] of cases) {
      count++;
      if (JSON.stringify(actual) !== JSON.stringify(expected)) failed.push(name);
    }
  }
  return { count, failed, simd };
}
