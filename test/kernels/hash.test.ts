import { expect, test } from "vitest";
import { keyedHash } from "../../src/kernels/index.js";

/** Keys that collide under hashes which add, rotate or pad: zeros of each length, with one or two top bits set. */
const KEYS = Array.from({ length: 48 }, (_, length) => {
  const keys = [new Uint8Array(length)];
  for (let first = 0; first < length; first++) {
    for (let second = first; second < length; second++) keys.push(keys[0].with(first, 0x80).with(second, 0x80));
  }
  return keys;
}).flat();

const hashesBy = (hash) => KEYS.map((key) => hash(key, 0, key.length));

test("keyedHash spreads regular keys over the low bits, as a random function does", () => {
  // 18,472 random values fill 16,100 of 65,536 places, give or take 45.
  expect(new Set(hashesBy(keyedHash).map((hash) => hash & 0xffff)).size).toBeGreaterThan(15_000);
});

test("keyedHash has another secret at each load", async () => {
  const others = hashesBy((await import("../../src/kernels/hash.js?again")).keyedHash);
  expect(hashesBy(keyedHash).filter((hash, index) => hash === others[index]).length).toBeLessThan(5);
});
