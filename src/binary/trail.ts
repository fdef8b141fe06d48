import { LimitError, MAX_DEPTH } from "../core/index.js";

/** Items that take no bytes cost an input nothing, so a few bytes could otherwise ask for any number of them. */
const MAX_EMPTY_ITEMS = 65536;

/** A field or label, an index, or a level that has no name. */
type Step = string | number | undefined;

/**
 * Where a decoder or an encoder is inside a value. Both keep one in the same way, so that nothing is written that
 * could not be read back.
 */
export class Trail {
  /** How many of the steps hold now. A level is left by lowering it, and an error leaves it as it was. */
  depth: number = 0;
  #steps: Step[] = [];
  #emptyItems = 0;
  #customDepth = 0;

  /** Goes one level down, and returns that level for `mark`. Setting `depth` to it goes back up. */
  enter(step?: Step): number {
    if (this.depth === MAX_DEPTH) throw this.#tooDeep();
    this.#steps[this.depth] = step;
    return this.depth++;
  }

  /** A custom codec takes no level, so those that nest with nothing between them are counted apart. */
  enterCustom(): void {
    if (this.#customDepth === MAX_DEPTH) throw this.#tooDeep();
    this.#customDepth++;
  }

  leaveCustom(): void {
    this.#customDepth--;
  }

  mark(level: number, step: Step): void {
    this.#steps[level] = step;
  }

  countEmptyItem(): void {
    if (++this.#emptyItems > MAX_EMPTY_ITEMS)
      throw this.#tooMuch(`over ${MAX_EMPTY_ITEMS} items of no width`, MAX_EMPTY_ITEMS);
  }

  /** Starts on another value. */
  reset(): void {
    this.depth = this.#emptyItems = 0;
  }

  /** Such as `users[3].name`. */
  path(): string {
    const steps = this.#steps.slice(0, this.depth);
    const path = steps.map((step) => (typeof step === "number" ? `[${step}]` : step === undefined ? "" : `.${step}`));
    return path.join("").replace(/^\./, "");
  }

  #tooDeep(): LimitError {
    return this.#tooMuch(`nesting over ${MAX_DEPTH} deep`, MAX_DEPTH);
  }

  #tooMuch(problem: string, limit: number): LimitError {
    const path = this.path();
    return new LimitError(`${problem}${path && ` in ${path.length > 80 ? `${path.slice(0, 80)}...` : path}`}`, limit);
  }
}
