export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const PLUS = 43;
export const MINUS = 45;
export const DOT = 46;
export const ZERO = 48;

/** ASCII white space only. 0x85 and 0xA0 are parts of UTF-8 characters. */
export function isSpaceByte(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || (byte >= TAB && byte <= CR));
}

export function isDigitByte(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}

export function isLineEndByte(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** `e` or `E`. */
export function isExponentByte(byte: number): boolean {
  return (byte | 32) === 101;
}

export function toLowerByte(byte: number): number {
  return (byte - 65) >>> 0 < 26 ? byte | 32 : byte;
}
