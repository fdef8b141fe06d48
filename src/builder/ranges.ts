import { badNumber, outOfRange, wrongType } from "../core/index.js";

export function checkRange(operation: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw badNumber(operation, `an integer from ${min} to ${max}`, value);
}

/** Quicker than `checkRange`, which would compare with this range's end as a double. */
export function checkWord32(operation: string, value: number): number {
  return typeof value === "number" && value >>> 0 === value ? value : checkRange(operation, value, 0, 0xffffffff);
}

export function checkNumber(operation: string, value: number): number {
  if (typeof value === "number") return value;
  throw wrongType(operation, "a number", value);
}

/** Rounds to single precision. A finite value that would become an infinity is refused. */
export function checkFloat(operation: string, value: number): number {
  const rounded = Math.fround(checkNumber(operation, value));
  if (Number.isFinite(rounded) || !Number.isFinite(value)) return rounded;
  throw outOfRange(operation, "a number in the range of a float", value);
}

export function checkBigInt(operation: string, value: bigint): bigint {
  if (typeof value === "bigint") return value;
  throw wrongType(operation, "a bigint", value);
}

export function checkInt64(operation: string, value: bigint): bigint {
  if (BigInt.asIntN(64, checkBigInt(operation, value)) === value) return value;
  throw outOfRange(operation, "an integer from -(2^63) to 2^63 - 1", value);
}

export function checkWord64(operation: string, value: bigint): bigint {
  if (BigInt.asUintN(64, checkBigInt(operation, value)) === value) return value;
  throw outOfRange(operation, "an integer from 0 to 2^64 - 1", value);
}
