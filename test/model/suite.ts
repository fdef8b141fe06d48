import fc from "fast-check";
import { deepStrictEqual } from "node:assert";
import { test } from "vitest";
import { calls } from "./arguments.js";
import { outcome, plain } from "./representations.js";

/** Declares a test for each row of a model's methods and of its static functions. */
export function testAgainstModel({ Type, make, max, makers, methods, statics }) {
  const declare = (table, callModel, callReal) => {
    for (const name of Reflect.ownKeys(table)) {
      const [kinds, model] = table[name];
      test(String(name), () => {
        fc.assert(
          fc.property(calls(kinds, max, makers), ({ subject, modelArguments, realArguments }) => {
            deepStrictEqual(
              outcome(() => plain(callReal(name, subject, realArguments), Type)),
              outcome(() => callModel(model, subject, modelArguments)),
            );
          }),
        );
      });
    }
  };
  declare(
    methods,
    (model, subject, args) => model(subject, ...args),
    (name, subject, args) => make(subject)[name](...args),
  );
  declare(
    statics,
    (model, _subject, args) => model(...args),
    (name, _subject, args) => Type[name](...args),
  );
}
