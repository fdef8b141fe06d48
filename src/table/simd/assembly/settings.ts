import { byteAt, isBlank, SPACE } from "../../../kernels/assembly/vector";
import { DELIMITER, DELIMITER_TAIL, SETTINGS } from "../memory";

export const QUOTE = 34;

export function setting(entry: i32): i32 {
  return load<i32>(entry << 2, SETTINGS);
}

export function splitsAtBlanks(): bool {
  return setting(DELIMITER) == SPACE && setting(DELIMITER_TAIL) < 0;
}

export function delimiterLength(): i32 {
  return setting(DELIMITER_TAIL) < 0 ? 1 : 2;
}

export function isDelimiterAt(at: i32): bool {
  if (splitsAtBlanks()) return isBlank(byteAt(at));
  const tail = setting(DELIMITER_TAIL);
  return byteAt(at) == setting(DELIMITER) && (tail < 0 || byteAt(at + 1) == tail);
}

/** The first position from `at` that is a delimiter or no blank. */
export function skipPadding(at: i32): i32 {
  while (isBlank(byteAt(at)) && !isDelimiterAt(at)) at++;
  return at;
}
