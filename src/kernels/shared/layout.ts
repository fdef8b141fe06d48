// The WebAssembly memory, by byte address. Both TypeScript and AssemblyScript compile this file.

/** The most bytes that one search or count scans. A position within it fits 16 bits. */
export const WINDOW_SIZE = 32768;

/** The most text that the number parser takes at once. Fewer and larger steps leave V8 less JavaScript to compile. */
export const NUMBER_WINDOW_SIZE = 131072;

/** How far apart the two bytes of a substring filter may lie. */
export const MAX_PAIR_SPAN = 4096;

/** The copy of the input, above the kernels' constants. They read up to 64 bytes past either end of it. */
export const INPUT = 1024;

/** 16-bit positions of a byte within the input. */
export const POSITIONS = INPUT + NUMBER_WINDOW_SIZE + 128;

/** One bit for each byte of the input: set where a token starts, and set just past where one ends. */
export const STARTS = POSITIONS + 2 * WINDOW_SIZE + 128;
export const ENDS = STARTS + NUMBER_WINDOW_SIZE / 8 + 64;

/** Parsed numbers. Each byte of a window can end an empty field. */
export const VALUES = ENDS + NUMBER_WINDOW_SIZE / 8 + 64;
export const MAX_VALUES = NUMBER_WINDOW_SIZE + 8;

/** 32-bit facts about the last run of numbers: where it ended, and which of its values start a line. */
export const RUN_END = VALUES + 8 * MAX_VALUES;
export const ROW_COUNT = RUN_END + 4;
export const ROW_STARTS = RUN_END + 8;

/** Powers of ten from -MAX_POWER to MAX_POWER, each as the sum of two doubles. */
export const POWERS = ROW_STARTS + 4 * (NUMBER_WINDOW_SIZE / 2);

/** Within this exponent, no step of `roundProduct` overflows or loses bits that matter to underflow. */
export const MAX_POWER = 280;

export const MEMORY_END = POWERS + 16 * (2 * MAX_POWER + 1);
