import { readFileSync } from "node:fs";

const counts = new Map();
const text = readFileSync(process.argv[2], "latin1").toLowerCase();
for (const match of text.matchAll(/[a-z]+/g)) {
  const word = match[0];
  const entry = counts.get(word);
  if (entry === undefined) counts.set(word, { count: 1 });
  else entry.count++;
}

const ranking = [...counts].sort((a, b) => b[1].count - a[1].count);
for (const [word, { count }] of ranking.slice(0, 10)) console.log(`${count} ${word}`);
