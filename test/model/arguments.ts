// Random arguments for the model. Each is a pair: what the model gets, and what the library gets.
import fc from "fast-check";
import { byteClass } from "../../src/index.js";

const same = (arbitrary) => arbitrary.map((value) => [value, value]);

/** Mostly two letters, so that searches find things. */
export const unitUpTo = (max) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(97, 98) },
    { weight: 2, arbitrary: fc.constantFrom(0, 10, 0x80, 0xc3, max, max & 0x6161, max & 0x6100) },
    { weight: 1, arbitrary: fc.nat(max) },
  );

/** Lengths on both sides of every threshold at which a kernel takes over. */
export const unitsUpTo = (max) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.array(unitUpTo(max), { maxLength: 12 }) },
    { weight: 1, arbitrary: fc.array(unitUpTo(max), { maxLength: 300, size: "max" }) },
  );

/** `subject` is the receiver, of which operands are often parts. `makers` turn an array into an operand. */
export function argumentsFor(kinds, subject, max, makers) {
  const unit = unitUpTo(max);
  const few = fc.array(unit, { maxLength: 3 });
  const count = fc.integer({ min: -subject.length - 2, max: subject.length + 2 });
  const anyCount = fc.oneof({ weight: 9, arbitrary: count }, fc.constantFrom(Infinity, -Infinity, 2 ** 32, 2 ** 31));
  const edge = fc.oneof(count, fc.constantFrom(0, subject.length));
  const part = fc.tuple(edge, edge).map(([start, end]) => subject.slice(start, end));
  const operand = (arrays) => fc.tuple(arrays, fc.constantFrom(...makers)).map(([xs, make]) => [xs, make(xs)]);
  const other = operand(
    fc.oneof(
      few,
      part,
      unitsUpTo(max),
      fc.tuple(part, few).map((parts) => parts.flat()),
    ),
  );
  const arbitraries = {
    unit: same(unit),
    units: same(unitsUpTo(max)),
    pairs: same(fc.array(fc.tuple(unit, unit))),
    state: same(fc.nat(100)),
    count: same(anyCount),
    finiteCount: same(fc.integer({ min: -2, max: 200 })),
    optionalCount: same(fc.option(anyCount, { nil: undefined })),
    other,
    others: fc.array(other, { maxLength: 5 }).map((pairs) => [pairs.map(([xs]) => xs), pairs.map(([, s]) => s)]),
    outer: operand(
      fc.oneof(
        part,
        fc.tuple(few, few).map(([before, after]) => [...before, ...subject, ...after]),
      ),
    ),
    predicate: same(
      fc.constantFrom(
        (x) => x === 97,
        (x) => x !== 10,
        (x) => x % 2,
        byteClass("a"),
        byteClass("b\x80-\xff").not(),
        () => true,
        () => false,
      ),
    ),
    relation: same(
      fc.constantFrom(
        (x, y) => x <= y,
        (x, y) => x % 2 === y % 2,
        () => false,
      ),
    ),
    mapper: same(
      fc.constantFrom(
        (x) => x * 1021,
        (x) => x - 98,
      ),
    ),
    combine: same(
      fc.constantFrom(
        (x, y) => x - y,
        (x, y) => (x * 31 + y) % 100003,
      ),
    ),
    accumulator: same(fc.constant((state, x) => [((state * 3) % 1009) + x, state - x])),
    expander: same(fc.constant((x) => new Uint8Array(x % 3).fill(x))),
    unfolder: same(fc.constant((n) => (n > 0 ? [n * 1021, n - 1] : undefined))),
  };
  return fc.tuple(...kinds.map((kind) => arbitraries[kind]));
}

/** A receiver, with arguments for the model and for the library. */
export function calls(kinds, max, makers) {
  return unitsUpTo(max).chain((subject) =>
    argumentsFor(kinds, subject, max, makers).map((pairs) => ({
      subject,
      modelArguments: pairs.map(([model]) => model),
      realArguments: pairs.map(([, real]) => real),
    })),
  );
}
