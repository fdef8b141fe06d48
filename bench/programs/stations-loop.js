// The grouping job as a tuned byte loop with its own hash table. It checks nothing, and knows that there is one decimal.
import { openSync, readSync } from "node:fs";

const SLOTS = 1 << 14;
const KEY_SIZE = 128;
const keys = Buffer.alloc(SLOTS * KEY_SIZE);
const lengths = new Int32Array(SLOTS);
const minimums = new Int32Array(SLOTS).fill(1e9);
const maximums = new Int32Array(SLOTS).fill(-1e9);
const sums = new Float64Array(SLOTS);
const counts = new Float64Array(SLOTS);
const buffer = Buffer.alloc(1 << 20);

function slotOf(start, length, hash) {
  for (let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
    if (lengths[slot] === length) {
      let same = 0;
      while (same < length && keys[slot * KEY_SIZE + same] === buffer[start + same]) same++;
      if (same === length) return slot;
    } else if (lengths[slot] === 0) {
      lengths[slot] = buffer.copy(keys, slot * KEY_SIZE, start, start + length);
      return slot;
    }
  }
}

function addLines(end) {
  for (let at = 0; at < end;) {
    const start = at;
    let hash = 0;
    for (let byte; (byte = buffer[at]) !== 59; at++) hash = (Math.imul(hash, 31) + byte) | 0;
    const slot = slotOf(start, at++ - start, hash);
    const sign = buffer[at] === 45 ? (at++, -1) : 1;
    let tenths = buffer[at++] - 48;
    if (buffer[at] !== 46) tenths = 10 * tenths + buffer[at++] - 48;
    tenths = (sign * (10 * tenths + buffer[at + 1] - 48)) | 0;
    at += 3;
    if (tenths < minimums[slot]) minimums[slot] = tenths;
    if (tenths > maximums[slot]) maximums[slot] = tenths;
    sums[slot] += tenths;
    counts[slot]++;
  }
}

const file = openSync(process.argv[2]);
for (let kept = 0, count; (count = readSync(file, buffer, kept, buffer.length - kept)) > 0;) {
  const end = buffer.lastIndexOf(10, kept + count - 1) + 1;
  addLines(end);
  kept = buffer.copy(buffer, 0, end, kept + count);
}

const lines = [];
lengths.forEach((length, slot) => {
  if (length === 0) return;
  const name = keys.toString("utf8", slot * KEY_SIZE, slot * KEY_SIZE + length);
  lines.push(`${name};${minimums[slot] / 10};${(sums[slot] / counts[slot] / 10).toFixed(3)};${maximums[slot] / 10}`);
});
console.log(lines.sort().join("\n"));
