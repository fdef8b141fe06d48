// The caller's functions, in the forms that the loops over chunks take.
import { checkFunction, type Combine, type Predicate } from "../../core/index.js";
import { opposite, wrapping } from "../../strict/index.js";
import type { FindCut } from "./search.js";

export function negate(operation: string, predicate: Predicate): Predicate {
  return opposite(checkFunction(operation, predicate));
}

export function flip(operation: string, f: Combine): Combine {
  const combine = wrapping(operation, f, 0xff);
  return (left, right) => combine(right, left);
}

export function firstPassing(predicate: Predicate): FindCut {
  return (chunk) => chunk.findIndex(predicate);
}

export function firstEqual(byte: number): FindCut {
  return (chunk) => chunk.elemIndex(byte);
}
