// The ten commonest words of a file, in any case: node build/examples/word-count.js FILE
import { byteClass, ByteMap } from "bytestring-ts";
import { readFileSync } from "bytestring-ts/io";

const counts = new ByteMap<number>();
const text = readFileSync(process.argv[2]).toAsciiLower();
for (const word of text.tokens(byteClass("a-z"))) counts.update(word, (count = 0) => count + 1);

const ranking = [...counts].sort(([, a], [, b]) => b - a);
for (const [word, count] of ranking.slice(0, 10)) console.log(`${count} ${word.toString()}`);
