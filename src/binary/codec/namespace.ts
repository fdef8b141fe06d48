export { either, maybe, struct, tuple, union } from "./algebraic.js";
export { fixedList, list, map, set } from "./collections.js";
export { custom, recursive, transform, versioned } from "./derived.js";
export {
  bool,
  int,
  integer,
  word8,
  int8,
  word16BE,
  word16LE,
  int16BE,
  int16LE,
  word32BE,
  word32LE,
  int32BE,
  int32LE,
  word64BE,
  word64LE,
  int64BE,
  int64LE,
  floatBE,
  floatLE,
  doubleBE,
  doubleLE,
  varWord,
  varInt,
  varWord64,
  varInt64,
} from "./numbers.js";
export { bytes, char, fixedBytes, fixedString, string } from "./text.js";
