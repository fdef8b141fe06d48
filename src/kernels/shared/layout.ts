// The WebAssembly memory, by byte address. Both TypeScript and AssemblyScript compile this file.

/** The most bytes that one call scans. A position within it fits 16 bits. */
export const WINDOW_SIZE = 32768;

/** How far apart the two bytes of a substring filter may lie. */
export const MAX_PAIR_SPAN = 4096;

/** For each value of 8 bits, the 16-bit indices of its set bits. The kernels' constants lie below it. */
export const BIT_INDICES = 1024;

/** The copy of the input. Kernels read up to 64 bytes past either end of it, and ignore what they find. */
export const INPUT = BIT_INDICES + 256 * 16 + 64;

/** 16-bit positions within the input: where a byte occurs, or where tokens start and end. */
export const POSITIONS = INPUT + WINDOW_SIZE + MAX_PAIR_SPAN + 128;

/** Parsed numbers. Each byte of a window can end an empty field. */
export const VALUES = POSITIONS + 2 * WINDOW_SIZE + 128;
export const MAX_VALUES = WINDOW_SIZE + 8;

/** Powers of ten from -MAX_POWER to MAX_POWER, each as the sum of two doubles. */
export const POWERS = VALUES + 8 * MAX_VALUES;

/** Within this exponent, no step of `roundProduct` overflows or loses bits that matter to underflow. */
export const MAX_POWER = 280;
