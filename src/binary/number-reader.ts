import { copyBytes, LITTLE_ENDIAN, scratch, scratchBytes } from "../kernels/index.js";
import { Cursor } from "./cursor.js";

const OVERLONG = "an overlong varint: its last byte is zero";

function signed48(word: number): number {
  return word < 2 ** 47 ? word : word - 2 ** 48;
}

/** The part of `Get` that reads what the writers of the same names in `Builder` write. */
export class NumberReader extends Cursor {
  /** An unsigned byte. O(1). */
  word8(): number {
    const at = this.advance(1);
    return this.buffer[at];
  }

  /** A signed byte. O(1). */
  int8(): number {
    return (this.word8() << 24) >> 24;
  }

  /** 16 unsigned bits, big-endian. O(1). */
  word16BE(): number {
    return this.get16(false);
  }

  /** 16 unsigned bits, little-endian. O(1). */
  word16LE(): number {
    return this.get16(true);
  }

  /** 16 unsigned bits, in this machine's byte order. O(1). */
  word16Host(): number {
    return this.get16(LITTLE_ENDIAN);
  }

  /** 16 signed bits, big-endian. O(1). */
  int16BE(): number {
    return (this.get16(false) << 16) >> 16;
  }

  /** 16 signed bits, little-endian. O(1). */
  int16LE(): number {
    return (this.get16(true) << 16) >> 16;
  }

  /** 16 signed bits, in this machine's byte order. O(1). */
  int16Host(): number {
    return (this.get16(LITTLE_ENDIAN) << 16) >> 16;
  }

  /** 24 unsigned bits, big-endian. O(1). */
  word24BE(): number {
    return this.get24(false);
  }

  /** 24 unsigned bits, little-endian. O(1). */
  word24LE(): number {
    return this.get24(true);
  }

  /** 24 signed bits, big-endian. O(1). */
  int24BE(): number {
    return (this.get24(false) << 8) >> 8;
  }

  /** 24 signed bits, little-endian. O(1). */
  int24LE(): number {
    return (this.get24(true) << 8) >> 8;
  }

  /** 32 unsigned bits, big-endian. O(1). */
  word32BE(): number {
    return this.get32(false) >>> 0;
  }

  /** 32 unsigned bits, little-endian. O(1). */
  word32LE(): number {
    return this.get32(true) >>> 0;
  }

  /** 32 unsigned bits, in this machine's byte order. O(1). */
  word32Host(): number {
    return this.get32(LITTLE_ENDIAN) >>> 0;
  }

  /** 32 signed bits, big-endian. O(1). */
  int32BE(): number {
    return this.get32(false);
  }

  /** 32 signed bits, little-endian. O(1). */
  int32LE(): number {
    return this.get32(true);
  }

  /** 32 signed bits, in this machine's byte order. O(1). */
  int32Host(): number {
    return this.get32(LITTLE_ENDIAN);
  }

  /** 48 unsigned bits, big-endian. O(1). */
  word48BE(): number {
    return this.get48(false);
  }

  /** 48 unsigned bits, little-endian. O(1). */
  word48LE(): number {
    return this.get48(true);
  }

  /** 48 signed bits, big-endian. O(1). */
  int48BE(): number {
    return signed48(this.get48(false));
  }

  /** 48 signed bits, little-endian. O(1). */
  int48LE(): number {
    return signed48(this.get48(true));
  }

  /** 64 unsigned bits, big-endian. O(1). */
  word64BE(): bigint {
    return this.toScratch(8).getBigUint64(0, false);
  }

  /** 64 unsigned bits, little-endian. O(1). */
  word64LE(): bigint {
    return this.toScratch(8).getBigUint64(0, true);
  }

  /** 64 unsigned bits, in this machine's byte order. O(1). */
  word64Host(): bigint {
    return this.toScratch(8).getBigUint64(0, LITTLE_ENDIAN);
  }

  /** 64 signed bits, big-endian. O(1). */
  int64BE(): bigint {
    return this.toScratch(8).getBigInt64(0, false);
  }

  /** 64 signed bits, little-endian. O(1). */
  int64LE(): bigint {
    return this.toScratch(8).getBigInt64(0, true);
  }

  /** 64 signed bits, in this machine's byte order. O(1). */
  int64Host(): bigint {
    return this.toScratch(8).getBigInt64(0, LITTLE_ENDIAN);
  }

  /** An IEEE 754 single, big-endian. O(1). */
  floatBE(): number {
    return this.toScratch(4).getFloat32(0, false);
  }

  /** An IEEE 754 single, little-endian. O(1). */
  floatLE(): number {
    return this.toScratch(4).getFloat32(0, true);
  }

  /** An IEEE 754 single, in this machine's byte order. O(1). */
  floatHost(): number {
    return this.toScratch(4).getFloat32(0, LITTLE_ENDIAN);
  }

  /** An IEEE 754 double, big-endian. O(1). */
  doubleBE(): number {
    return this.toScratch(8).getFloat64(0, false);
  }

  /** An IEEE 754 double, little-endian. O(1). */
  doubleLE(): number {
    return this.toScratch(8).getFloat64(0, true);
  }

  /** An IEEE 754 double, in this machine's byte order. O(1). */
  doubleHost(): number {
    return this.toScratch(8).getFloat64(0, LITTLE_ENDIAN);
  }

  /** LEB128 up to 2^53 - 1. A larger value, or one with more bytes than it needs, is a `DecodeError`. O(1). */
  varWord(): number {
    const start = this.offset;
    const first = this.word8();
    return first < 0x80 ? first : this.checkSafe(start, (first & 0x7f) + 0x80 * this.varintTail(start, 7));
  }

  /** `varWord` in zigzag order, within ±(2^53 - 1). O(1). */
  varInt(): number {
    const start = this.offset;
    const first = this.word8();
    const size = ((first & 0x7f) >> 1) + (first < 0x80 ? 0 : 0x40 * this.varintTail(start, 7));
    return this.checkSafe(start, (first & 1) === 0 ? size : -1 - size);
  }

  /** `varWord`, for 64 bits. O(1). */
  varWord64(): bigint {
    const start = this.offset;
    let low = 0;
    // Two bytes are taken apart, so that the rest fits a double.
    for (let shift = 0; shift < 14; shift += 7) {
      const byte = this.word8();
      low |= (byte & 0x7f) << shift;
      if (byte === 0 && shift > 0) throw this.error(OVERLONG, start);
      if (byte < 0x80) return BigInt(low);
    }
    const high = this.varintTail(start, 8);
    if (high >= 2 ** 50) throw this.error("a varint of over 64 bits", start);
    return (BigInt(high) << 14n) | BigInt(low);
  }

  /** `varInt`, for 64 bits. O(1). */
  varInt64(): bigint {
    const zigzag = this.varWord64();
    return (zigzag >> 1n) ^ -(zigzag & 1n);
  }

  /** @internal The value of the last bytes of a varint, of which there may be `most`. */
  private varintTail(start: number, most: number): number {
    for (let count = 0, value = 0, weight = 1; count < most; count++, weight *= 0x80) {
      const byte = this.word8();
      value += (byte & 0x7f) * weight;
      if (byte === 0) throw this.error(OVERLONG, start);
      if (byte < 0x80) return value;
    }
    throw this.error("an overlong varint: it has too many bytes for its type", start);
  }

  /** @internal */
  private checkSafe(start: number, value: number): number {
    if (Number.isSafeInteger(value)) return value;
    throw this.error("a varint past ±(2^53 - 1), which only the 64-bit forms read", start);
  }

  /** @internal */
  private get16(littleEndian: boolean): number {
    const at = this.advance(2);
    const { buffer } = this;
    return littleEndian ? buffer[at] | (buffer[at + 1] << 8) : (buffer[at] << 8) | buffer[at + 1];
  }

  /** @internal */
  private get24(littleEndian: boolean): number {
    const at = this.advance(3);
    const { buffer } = this;
    return littleEndian
      ? buffer[at] | (buffer[at + 1] << 8) | (buffer[at + 2] << 16)
      : (buffer[at] << 16) | (buffer[at + 1] << 8) | buffer[at + 2];
  }

  /** @internal */
  private get32(littleEndian: boolean): number {
    const at = this.advance(4);
    const { buffer } = this;
    return littleEndian
      ? buffer[at] | (buffer[at + 1] << 8) | (buffer[at + 2] << 16) | (buffer[at + 3] << 24)
      : (buffer[at] << 24) | (buffer[at + 1] << 16) | (buffer[at + 2] << 8) | buffer[at + 3];
  }

  /** @internal */
  private get48(littleEndian: boolean): number {
    this.need(6);
    const first = this.get24(littleEndian);
    const second = this.get24(littleEndian);
    return littleEndian ? second * 2 ** 24 + first : first * 2 ** 24 + second;
  }

  /** @internal */
  private toScratch(count: number): DataView {
    const at = this.advance(count);
    copyBytes(this.buffer, at, at + count, scratchBytes, 0);
    return scratch;
  }
}
