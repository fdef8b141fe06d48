// Seeded inputs, the same on every run.

/** A source of numbers from 0 up to 1. */
export function seeded(state = 1) {
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function generate(count, make) {
  const random = seeded();
  return Array.from({ length: count }, (_, index) => make(random, index));
}

export const nineDigits = (random) => 100_000_000 + Math.floor(random() * 900_000_000);

const WORDS =
  `the of and to a in that it was he for on is with as his at by had not but from they she this which or were
  her you all an one there their been have so when would what we no into out if up them could more about time than then
  some very little over after before great only other such upon through where never again while house water morning
  people together thought between nothing against country evening window letter garden question journey quickly, river.
  because himself another without something, always. children brought silence, village. known example public zeal`.split(
    /\s+/,
  );

/** English words with Zipf-like frequencies, in lines of at most 80 characters. */
export function prose(size) {
  const random = seeded();
  const text = Buffer.alloc(size, " ");
  for (let at = 0, lineStart = 0; at < size; at++) {
    const word = WORDS[Math.floor((WORDS.length + 1) ** random()) - 1];
    if (at + word.length - lineStart > 80) {
      text[at - 1] = 10;
      lineStart = at;
    }
    at += text.latin1Write(word, at);
  }
  return text;
}

export function inChunks(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}
