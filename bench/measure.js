// Measures one row, named by the argument, and prints the seconds that each contender took.
import { deepStrictEqual } from "node:assert";
import Benchmark from "benchmark";
import { suites } from "./suites/index.js";
import { useAllTypes } from "./warm-up.js";

const ROUNDS = 5;

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Holds each result, so that the work cannot be optimised away. */
const sink = { result: undefined };

function sample(action, isAsync) {
  const fn = isAsync ? (deferred) => action().then(() => deferred.resolve()) : () => void (sink.result = action());
  return new Promise((resolve, reject) => {
    new Benchmark({ fn, defer: isAsync, minSamples: 2, minTime: 0.03, maxTime: 0.1 })
      .on("error", ({ target }) => reject(target.error))
      .on("complete", ({ target }) => resolve(target.stats.sample))
      .run();
  });
}

useAllTypes();
const row = suites.flatMap(({ rows }) => rows).find(({ name }) => name === process.argv[2]);
const { ours, rivals, answer = (result) => result, rounds = ROUNDS, note } = await row.prepare();
const contenders = Object.entries({ ours, ...rivals }).map(([name, action]) => ({ name, action, samples: [] }));

async function compareAnswers() {
  const answers = [];
  for (const contender of contenders) {
    const result = contender.action();
    contender.isAsync = result instanceof Promise;
    answers.push(answer(await result));
    deepStrictEqual(answers.at(-1), answers[0], `${contender.name} gives another answer`);
  }
}
await compareAnswers();

// The contenders take turns, so that a slow spell of the machine falls on all of them.
for (let round = 0; round < rounds; round++) {
  for (const { action, isAsync, samples } of contenders) samples.push(...(await sample(action, isAsync)));
}
const seconds = Object.fromEntries(contenders.map(({ name, samples }) => [name, median(samples)]));
console.log(JSON.stringify({ seconds, note: note?.() }));
