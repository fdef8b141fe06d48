import { LITTLE_ENDIAN } from "../kernels/index.js";
import { Output } from "./output.js";
import { checkFloat, checkInt64, checkNumber, checkRange, checkWord32, checkWord64 } from "./ranges.js";

/** The part of `Builder` that writes numbers in binary. */
export class BinaryWriter extends Output {
  /** An unsigned byte. O(1). */
  word8(value: number): this {
    return this.put8(checkRange("word8", value, 0, 0xff));
  }

  /** A signed byte. O(1). */
  int8(value: number): this {
    return this.put8(checkRange("int8", value, -0x80, 0x7f));
  }

  /** 16 unsigned bits, big-endian. O(1). */
  word16BE(value: number): this {
    return this.put16(checkRange("word16BE", value, 0, 0xffff), false);
  }

  /** 16 unsigned bits, little-endian. O(1). */
  word16LE(value: number): this {
    return this.put16(checkRange("word16LE", value, 0, 0xffff), true);
  }

  /** 16 unsigned bits, in this machine's byte order. O(1). */
  word16Host(value: number): this {
    return this.put16(checkRange("word16Host", value, 0, 0xffff), LITTLE_ENDIAN);
  }

  /** 16 signed bits, big-endian. O(1). */
  int16BE(value: number): this {
    return this.put16(checkRange("int16BE", value, -0x8000, 0x7fff), false);
  }

  /** 16 signed bits, little-endian. O(1). */
  int16LE(value: number): this {
    return this.put16(checkRange("int16LE", value, -0x8000, 0x7fff), true);
  }

  /** 16 signed bits, in this machine's byte order. O(1). */
  int16Host(value: number): this {
    return this.put16(checkRange("int16Host", value, -0x8000, 0x7fff), LITTLE_ENDIAN);
  }

  /** 24 unsigned bits, big-endian. O(1). */
  word24BE(value: number): this {
    return this.put24(checkRange("word24BE", value, 0, 0xffffff), false);
  }

  /** 24 unsigned bits, little-endian. O(1). */
  word24LE(value: number): this {
    return this.put24(checkRange("word24LE", value, 0, 0xffffff), true);
  }

  /** 24 signed bits, big-endian. O(1). */
  int24BE(value: number): this {
    return this.put24(checkRange("int24BE", value, -0x800000, 0x7fffff), false);
  }

  /** 24 signed bits, little-endian. O(1). */
  int24LE(value: number): this {
    return this.put24(checkRange("int24LE", value, -0x800000, 0x7fffff), true);
  }

  /** 32 unsigned bits, big-endian. O(1). */
  word32BE(value: number): this {
    return this.put32(checkWord32("word32BE", value), false);
  }

  /** 32 unsigned bits, little-endian. O(1). */
  word32LE(value: number): this {
    return this.put32(checkWord32("word32LE", value), true);
  }

  /** 32 unsigned bits, in this machine's byte order. O(1). */
  word32Host(value: number): this {
    return this.put32(checkWord32("word32Host", value), LITTLE_ENDIAN);
  }

  /** 32 signed bits, big-endian. O(1). */
  int32BE(value: number): this {
    return this.put32(checkRange("int32BE", value, -0x80000000, 0x7fffffff), false);
  }

  /** 32 signed bits, little-endian. O(1). */
  int32LE(value: number): this {
    return this.put32(checkRange("int32LE", value, -0x80000000, 0x7fffffff), true);
  }

  /** 32 signed bits, in this machine's byte order. O(1). */
  int32Host(value: number): this {
    return this.put32(checkRange("int32Host", value, -0x80000000, 0x7fffffff), LITTLE_ENDIAN);
  }

  /** 48 unsigned bits, big-endian. O(1). */
  word48BE(value: number): this {
    return this.put48(checkRange("word48BE", value, 0, 2 ** 48 - 1), false);
  }

  /** 48 unsigned bits, little-endian. O(1). */
  word48LE(value: number): this {
    return this.put48(checkRange("word48LE", value, 0, 2 ** 48 - 1), true);
  }

  /** 48 signed bits, big-endian. O(1). */
  int48BE(value: number): this {
    return this.put48(checkRange("int48BE", value, -(2 ** 47), 2 ** 47 - 1), false);
  }

  /** 48 signed bits, little-endian. O(1). */
  int48LE(value: number): this {
    return this.put48(checkRange("int48LE", value, -(2 ** 47), 2 ** 47 - 1), true);
  }

  /** 64 unsigned bits, big-endian. O(1). */
  word64BE(value: bigint): this {
    return this.put64(checkWord64("word64BE", value), false);
  }

  /** 64 unsigned bits, little-endian. O(1). */
  word64LE(value: bigint): this {
    return this.put64(checkWord64("word64LE", value), true);
  }

  /** 64 unsigned bits, in this machine's byte order. O(1). */
  word64Host(value: bigint): this {
    return this.put64(checkWord64("word64Host", value), LITTLE_ENDIAN);
  }

  /** 64 signed bits, big-endian. O(1). */
  int64BE(value: bigint): this {
    return this.put64(checkInt64("int64BE", value), false);
  }

  /** 64 signed bits, little-endian. O(1). */
  int64LE(value: bigint): this {
    return this.put64(checkInt64("int64LE", value), true);
  }

  /** 64 signed bits, in this machine's byte order. O(1). */
  int64Host(value: bigint): this {
    return this.put64(checkInt64("int64Host", value), LITTLE_ENDIAN);
  }

  /** The nearest IEEE 754 single, big-endian. O(1). */
  floatBE(value: number): this {
    return this.putFloat(checkFloat("floatBE", value), false);
  }

  /** The nearest IEEE 754 single, little-endian. O(1). */
  floatLE(value: number): this {
    return this.putFloat(checkFloat("floatLE", value), true);
  }

  /** The nearest IEEE 754 single, in this machine's byte order. O(1). */
  floatHost(value: number): this {
    return this.putFloat(checkFloat("floatHost", value), LITTLE_ENDIAN);
  }

  /** An IEEE 754 double, big-endian. O(1). */
  doubleBE(value: number): this {
    return this.putDouble(checkNumber("doubleBE", value), false);
  }

  /** An IEEE 754 double, little-endian. O(1). */
  doubleLE(value: number): this {
    return this.putDouble(checkNumber("doubleLE", value), true);
  }

  /** An IEEE 754 double, in this machine's byte order. O(1). */
  doubleHost(value: number): this {
    return this.putDouble(checkNumber("doubleHost", value), LITTLE_ENDIAN);
  }

  /** An integer from 0 to 2^53 - 1 as LEB128: seven bits a byte, lowest first. O(1). */
  varWord(value: number): this {
    let rest = checkRange("varWord", value, 0, Number.MAX_SAFE_INTEGER);
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.put8(rest | 0x80);
    return this.put8(rest);
  }

  /** An integer within ±(2^53 - 1) in zigzag order (0, -1, 1, -2 and so on), as LEB128. O(1). */
  varInt(value: number): this {
    const negative = checkRange("varInt", value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) < 0;
    // The zigzag number may need 54 bits, so its first byte is made apart from the rest.
    const size = negative ? -1 - value : value;
    const first = ((size & 0x3f) << 1) | Number(negative);
    return size < 0x40 ? this.put8(first) : this.put8(first | 0x80).varWord(Math.floor(size / 0x40));
  }

  /** `varWord`, for 64 bits. O(1). */
  varWord64(value: bigint): this {
    let rest = checkWord64("varWord64", value);
    for (; rest > Number.MAX_SAFE_INTEGER; rest >>= 7n) this.put8(Number(rest & 0x7fn) | 0x80);
    return this.varWord(Number(rest));
  }

  /** `varInt`, for 64 bits. O(1). */
  varInt64(value: bigint): this {
    return this.varWord64((checkInt64("varInt64", value) << 1n) ^ (value >> 63n));
  }

  /** @internal */
  private put24(value: number, littleEndian: boolean): this {
    return littleEndian ? this.put16(value, true).put8(value >> 16) : this.put8(value >> 16).put16(value, false);
  }

  /** @internal */
  private put48(value: number, littleEndian: boolean): this {
    const high = Math.floor(value / 2 ** 32);
    return littleEndian ? this.put32(value, true).put16(high, true) : this.put16(high, false).put32(value, false);
  }
}
