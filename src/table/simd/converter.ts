// The JavaScript side of the table kernels: telling them the plan, and finishing what they give.
import { Converter, Program, RESULT_HEAD, SPACE, withPowers, type ConvertedBlock } from "../../kernels/index.js";
import { NO_BYTES, wholeSpan } from "../../strict/index.js";
import { ARRAY_OF, type Cells, type Rows } from "../cells.js";
import type { Labels } from "../labels.js";
import { COLUMN_TYPES } from "../options.js";
import { readBigint, readNumber, type Column, type Plan } from "../plan.js";
import { WASM_HEX } from "./binary.generated.js";
import * as memory from "./memory.js";

const program = /* @__PURE__ */ new Program(WASM_HEX);

/** A converter for a plan; or `undefined`, if SIMD cannot run or cannot follow the plan. */
export function tableConverter(plan: Plan): Converter | undefined {
  const { delimiter, comment, columns, notation, charset } = plan;
  const isNumber = (word: Uint8Array): boolean => notation.read(wholeSpan(word), charset, new Float64Array(1), 0);
  // The kernels leave any other word to JavaScript, but would read one that is a number as that number.
  const missing = plan.missing.words.filter((word) => word.length <= 16).slice(0, memory.MAX_MISSING);
  const missingNumbers = plan.missing.words.filter(isNumber);
  if (delimiter.length > 2 || plan.width === 0 || !missingNumbers.every((word) => missing.includes(word)))
    return undefined;

  const bytes = new Uint8Array(memory.COLUMNS - memory.SETTINGS + 4 * columns.length);
  const settings = new Int32Array(bytes.buffer);
  settings[memory.WIDTH] = plan.width;
  settings[memory.MAY_TRAIL] = +(plan.trails || (delimiter.length === 1 && delimiter[0] === SPACE));
  settings[memory.DELIMITER] = delimiter[0];
  settings[memory.DELIMITER_TAIL] = delimiter.at(1) ?? -1;
  settings[memory.COMMENT] = comment.at(0) ?? -1;
  settings[memory.DECIMAL_MARK] = notation.decimal.charCodeAt(0);
  settings[memory.MISSING_COUNT] = missing.length;
  settings[memory.HAS_MISSING_NUMBER] = +(missingNumbers.length > 0);
  settings[memory.COLUMN_COUNT] = columns.length;
  missing.forEach((word, index) => {
    const end = memory.MISSING - memory.SETTINGS + 32 * index + 16;
    bytes.set(word, end - word.length);
    bytes[end] = word.length;
  });
  const entries = columns.map(({ place, type }) => 4 * place + COLUMN_TYPES.indexOf(type));
  settings.set(entries, (memory.COLUMNS - memory.SETTINGS) / 4);
  const setup = [[memory.SETTINGS, bytes]] as const;
  return Converter.open(program, plan.types.includes("number") ? withPowers(setup) : setup);
}

/** For each code of a block, the code of its label in the walk. */
let walkCodes = /* @__PURE__ */ new Uint32Array(0);

/** A converted block, laid out as `memory.ts` says. It is finished in place. */
class TableBlock {
  readonly #plan: Plan;
  readonly #block: ConvertedBlock;
  readonly #bytes: Uint8Array;
  readonly #words: Uint32Array;

  constructor(plan: Plan, block: ConvertedBlock) {
    this.#plan = plan;
    this.#block = block;
    this.#bytes = new Uint8Array(block.buffer, block.address);
    this.#words = new Uint32Array(block.buffer, block.address);
  }

  rows(): Rows | undefined {
    const { columns } = this.#plan;
    const cells = columns.map((column, index) => this.#cellsOf(column, index));
    if (!columns.every((column, index) => this.#judgeNumbers(column, index, cells[index]))) return undefined;
    // This comes last, as a label cannot be taken back.
    columns.forEach(({ labels }, index) => labels && this.#recode(labels, index, cells[index].values as Uint32Array));
    return { count: this.#block.count, columns: cells };
  }

  #startOf(index: number): number {
    return this.#words[RESULT_HEAD / 4 + 2 * index];
  }

  #endOf(index: number): number {
    return this.#words[RESULT_HEAD / 4 + 2 * index + 1];
  }

  #cellsOf({ type }: Column, index: number): Cells {
    const { buffer, address, count } = this.#block;
    const start = this.#startOf(index);
    const values = new ARRAY_OF[type](buffer, address + start, count);
    return { values, bytes: type === "text" ? this.#bytes.subarray(start + 4 * count, this.#endOf(index)) : NO_BYTES };
  }

  #noteAfter(note: number): number {
    return note + 8 + ((this.#words[note / 4 + 1] + 3) & ~3);
  }

  /** Reads the cells that the kernels left, and returns whether each has a value. */
  #judgeNumbers(column: Column, index: number, { values }: Cells): boolean {
    if (values instanceof Uint32Array) return true;
    for (let note = this.#startOf(index) + values.byteLength; note < this.#endOf(index); note = this.#noteAfter(note)) {
      const row = this.#words[note / 4];
      const cell = { bytes: this.#bytes, start: note + 8, end: note + 8 + this.#words[note / 4 + 1] };
      const hasValue =
        values instanceof Float64Array
          ? readNumber(this.#plan, column, cell, values, row)
          : readBigint(this.#plan, cell, values, row);
      if (!hasValue) return false;
    }
    return true;
  }

  #recode(labels: Labels, index: number, codes: Uint32Array): void {
    if (walkCodes.length < codes.length) walkCodes = new Uint32Array(2 * codes.length);
    let count = 0;
    for (let note = this.#startOf(index) + codes.byteLength; note < this.#endOf(index); note = this.#noteAfter(note)) {
      walkCodes[count++] = labels.codeOf(this.#bytes, note + 8, note + 8 + this.#words[note / 4 + 1]);
    }
    translate(codes, walkCodes);
  }
}

function translate(codes: Uint32Array, table: Uint32Array): void {
  for (let row = 0; row < codes.length; row++) codes[row] = table[codes[row]];
}

/** The rows of a converted block; or `undefined` if it has a cell that does not fit, which its text has to place. */
export function rowsOfBlock(plan: Plan, block: ConvertedBlock): Rows | undefined {
  return new TableBlock(plan, block).rows();
}
