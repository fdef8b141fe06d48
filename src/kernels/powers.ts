import { MAX_POWER } from "./shared/layout.js";

let table: Float64Array | undefined;

/** Ten to each power from -MAX_POWER to MAX_POWER, as the nearest double and then what that lacks. */
export function powersOfTen(): Float64Array {
  return (table ??= computePowers());
}

function computePowers(): Float64Array {
  const powers = new Float64Array(2 * (2 * MAX_POWER + 1));
  const enter = (exponent: number, scaled: bigint, divisor: number, secondDivisor: number): void => {
    const high = Number(scaled);
    powers[2 * (exponent + MAX_POWER)] = high / divisor / secondDivisor;
    powers[2 * (exponent + MAX_POWER) + 1] = Number(scaled - BigInt(high)) / divisor / secondDivisor;
  };
  for (let exponent = 0, power = 1n; exponent <= MAX_POWER; exponent++, power *= 10n) {
    enter(exponent, power, 1, 1);
    // The quotient keeps over 120 bits. Its scale is too large for one double, so it is undone in two halves.
    const half = BigInt(2 * exponent + 64);
    enter(-exponent, (1n << (2n * half)) / power, Number(1n << half), Number(1n << half));
  }
  return powers;
}
