// Lists the chunks of a PNG, from a file or, with -, from standard input: node build/examples/png-chunks.js FILE
import { Codec, runGet, runGetMany, type Get } from "bytestring-ts/binary";
import { readFileLazy } from "bytestring-ts/io";
import { Reader } from "bytestring-ts/stream";

const chunkHeader = Codec.struct({ length: Codec.word32BE, type: Codec.fixedString(4, "ascii") });
const CRC_SIZE = 4;

function signature(get: Get): void {
  if (get.word64BE() !== 0x89504e470d0a1a0an) get.fail("this is no PNG");
}

function chunk(get: Get): string {
  const { length, type } = chunkHeader.get(get);
  get.label(type, () => get.skip(length + CRC_SIZE));
  return `${type} ${length}`;
}

function listFile(path: string): void {
  const [, chunks] = runGet(signature, readFileLazy(path));
  for (const line of runGetMany(chunk, chunks)) console.log(line);
}

async function listStream(reader: Reader): Promise<void> {
  runGet(signature, await reader.readExactly(8));
  while (!(await reader.peek(1)).isEmpty()) {
    const { length, type } = await reader.decode(function* (get) {
      yield 8;
      return chunkHeader.get(get);
    });
    await reader.skip(length + CRC_SIZE);
    console.log(`${type} ${length}`);
  }
}

const file = process.argv.at(2) ?? "-";
try {
  if (file === "-") await listStream(new Reader(process.stdin));
  else listFile(file);
} catch (error) {
  console.error(`${file}: ${(error as Error).message}`);
  process.exit(1);
}
