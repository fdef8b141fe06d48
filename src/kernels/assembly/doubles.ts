// The second pass for doubles. `readDoubles` converts tokens from `first` up to `count` into VALUES from entry
// `out` on, and returns the token that it stopped at. It stops at anything unusual, which JavaScript then judges.
import { MAX_POWER, POWERS, VALUES } from "../shared/layout";
import { roundProduct } from "../shared/rounding";
import { digitsBefore, digitValues, isSign, MINUS, notDigits, toEights, toInteger } from "./digits";
import { tokenEnd, tokenStart } from "./tokens";
import { byteAt, vectorAt } from "./vector";

// prettier-ignore
const INTEGER_POWERS = memory.data<u64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000,
  1000000000000, 10000000000000, 100000000000000, 1000000000000000, 10000000000000000,
]);

function integerPower(exponent: i32): u64 {
  return load<u64>(exponent << 3, INTEGER_POWERS);
}

/** One bit for each of 16 bytes that is no digit. */
function notDigitsAt(position: i32): u32 {
  return i8x16.bitmask(i8x16.eq(notDigits(digitValues(vectorAt(position))), i8x16.splat(0))) ^ 0xffff;
}

/** The exponent in `[start, end)`, after its `e`; or one too large to use if it is not well formed. */
function readExponent(start: i32, end: i32): i32 {
  const lead = byteAt(start);
  let at = start + isSign(lead);
  if (((end - at - 1) as u32) >= 3) return 9999;
  let exponent = 0;
  for (; at < end; at++) {
    const digit: u32 = byteAt(at) - 48;
    if (digit > 9) return 9999;
    exponent = exponent * 10 + digit;
  }
  return lead == MINUS ? -exponent : exponent;
}

/** `mantissa` times a power of ten, or -1 where that takes more care. */
function scale(mantissa: u64, exponent: i32): f64 {
  if (abs(exponent) > MAX_POWER) return -1;
  if (mantissa >> 53 == 0 && abs(exponent) <= 22) {
    const power = load<f64>((abs(exponent) + MAX_POWER) << 4, POWERS);
    return exponent < 0 ? (mantissa as i64 as f64) / power : (mantissa as i64 as f64) * power;
  }
  const entry = (exponent + MAX_POWER) << 4;
  const low = mantissa >> 53 == 0 ? 0 : mantissa & 2047;
  return roundProduct(
    (mantissa - low) as f64,
    low as i64 as f64,
    load<f64>(entry, POWERS),
    load<f64>(entry, POWERS + 8),
  );
}

export function readDoubles(first: i32, count: i32, out: i32, decimalMark: i32): i32 {
  let address = out << 3;
  for (let token = first; token < count; token++, address += 8) {
    const lead = byteAt(tokenStart(token));
    const start = tokenStart(token) + isSign(lead);
    const end = tokenEnd(token);
    if (end - start >= 32) return token;

    const others = notDigitsAt(start) | (notDigitsAt(start + 16) << 16);
    const wholeLength = ctz(others) as i32;
    const hasMark = (byteAt(start + wholeLength) == decimalMark) as i32;
    const digitsEnd = start + (ctz(others & (others - hasMark)) as i32);
    const fractionLength = digitsEnd - start - wholeLength - hasMark;
    if (wholeLength > 16 || wholeLength + fractionLength == 0) return token;

    let exponent = -fractionLength;
    if (digitsEnd != end) {
      if ((byteAt(digitsEnd) | 32) != 101) return token;
      exponent += readExponent(digitsEnd + 1, end);
    }

    // The fraction is read as its last 16 digits and the `excess` before them.
    const excess = max(fractionLength - 16, 0);
    const parts = toEights(
      digitsBefore(start + wholeLength, wholeLength),
      digitsBefore(digitsEnd, fractionLength - excess),
    );
    let leading = toInteger(i64x2.extract_lane(parts, 0));
    if (wholeLength + fractionLength > 15) {
      const digits = digitsBefore(digitsEnd - fractionLength + excess, excess);
      const extra = toInteger(i64x2.extract_lane(toEights(digits, digits), 0));
      // 64 bits hold 19 digits, not counting zeros in front.
      if (wholeLength + fractionLength > 19 && (leading != 0 || extra >= 1000)) return token;
      leading = leading * integerPower(excess) + extra;
    }
    const magnitude = scale(
      leading * integerPower(fractionLength - excess) + toInteger(i64x2.extract_lane(parts, 1)),
      exponent,
    );
    if (magnitude < 0) return token;
    store<u64>(address, reinterpret<u64>(magnitude) | (((lead == MINUS) as u64) << 63), VALUES);
  }
  return count;
}
