// The ten commonest words of a file, in any case: node build/examples/word-count.js FILE
import { byteClass, ByteMap } from "bytestring-ts";
import { readFileSync } from "bytestring-ts/io";

const counts = new ByteMap<number>([], { ignoreCase: true });
const text = readFileSync(process.argv[2]);
for (const word of text.tokens(byteClass("a-zA-Z"))) counts.update(word, (count = 0) => count + 1);

const ranking = [...counts].sort((a, b) => b[1] - a[1]);
for (const [word, count] of ranking.slice(0, 10)) console.log(`${count} ${word.toAsciiLower().toString()}`);
