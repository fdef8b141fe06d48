// Exact decimal-to-binary rounding in double-double arithmetic, which needs no 64-bit integers.
// Both TypeScript and AssemblyScript compile this file.

/** 2^27 + 1: multiplying by it splits a double into two halves whose products are exact. */
const SPLITTER: number = 134217729;

/** About 2^-90. The sum in `roundProduct` is within 2^-96 of the true product, relatively. */
const UNCERTAINTY: number = 8e-28;

/** What rounding took from `a * b` to give `product` (Dekker's method). */
export function productError(a: number, b: number, product: number): number {
  const aScaled = a * SPLITTER;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = b * SPLITTER;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to `(high + low) * (powerHigh + powerLow)`, for positive factors with small low parts.
 * Gives -1 when the product is too near the middle between two doubles to tell.
 */
export function roundProduct(high: number, low: number, powerHigh: number, powerLow: number): number {
  const product = high * powerHigh;
  const correction = productError(high, powerHigh, product) + (high * powerLow + low * powerHigh);
  const margin = product * UNCERTAINTY;
  const above = product + (correction + margin);
  return above === product + (correction - margin) ? above : -1;
}
