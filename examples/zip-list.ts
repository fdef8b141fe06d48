// Lists a ZIP archive from its central directory, and reads none of the rest: node build/examples/zip-list.js FILE
import { Get } from "bytestring-ts/binary";
import { putStrLn, readFileLazy } from "bytestring-ts/io";

const END_SIZE = 22;
const LOCATOR_SIZE = 20;

/** In a field of 32 bits, this says that the value is in a ZIP64 record. */
const IN_ZIP64 = 0xffffffff;

function signature(get: Get, expected: string): void {
  if (!get.bytes(4).equals(expected)) get.fail(`expected the signature ${JSON.stringify(expected)}`);
}

/** Goes from the end record to the first entry, and returns how many there are. */
function seekDirectory(get: Get, end: number): number {
  get.seek(Math.max(end - LOCATOR_SIZE, 0));
  if (end >= LOCATOR_SIZE && get.bytes(4).equals("PK\x06\x07")) {
    get.skip(4);
    get.seek(Number(get.word64LE()));
    signature(get, "PK\x06\x06");
    get.skip(28);
    const [count, , start] = [get.word64LE(), get.word64LE(), get.word64LE()].map(Number);
    get.seek(start);
    return count;
  }
  get.seek(end + 10);
  const [count, size] = [get.word16LE(), get.word32LE()];
  // The recorded offset is wrong where a program has been put in front of the archive.
  get.seek(end - size);
  return count;
}

function sizeInZip64(extras: Get): bigint {
  while (extras.word16LE() !== 1) extras.skip(extras.word16LE());
  extras.skip(2);
  return extras.word64LE();
}

function entry(get: Get): string {
  signature(get, "PK\x01\x02");
  get.skip(20);
  const size = get.word32LE();
  const [nameLength, extraLength, commentLength] = [get.word16LE(), get.word16LE(), get.word16LE()];
  get.skip(12);
  const [name, extras] = [get.bytes(nameLength), get.bytes(extraLength)];
  get.skip(commentLength);
  return `${String(size === IN_ZIP64 ? sizeInZip64(new Get(extras)) : size).padStart(12)}  ${JSON.stringify(name.toString())}`;
}

const archive = readFileLazy(process.argv[2]);
// Only a comment of up to 64 KiB may follow the end record.
const tail = archive.takeEnd(END_SIZE + 0xffff);
const reachesEnd = (at: number): boolean => new Get(tail.drop(at + 20)).word16LE() === tail.length - at - END_SIZE;
const candidates = [...tail.dropEnd(END_SIZE - 4).findSubstrings("PK\x05\x06")];
const found = candidates.find(reachesEnd) ?? candidates.at(-1);
if (found === undefined) throw new Error("this is no ZIP archive: it has no end record");
const get = new Get(archive);
for (let left = seekDirectory(get, archive.length - tail.length + found); left > 0; left--) putStrLn(entry(get));
