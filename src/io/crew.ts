import type { Helpers } from "../core/index.js";
import {
  CONTROL_LENGTH,
  DONE,
  HELPER_SOURCE,
  IDLED,
  NEXT,
  REACHED,
  SIZES,
  SLOT_SIZE,
  SLOTS,
  STOPPED,
  type FileJob,
  type HelperData,
} from "./helper.js";

/** A helper starts for each so many bytes. With fewer, the walk is about over by the time that it is running. */
const BYTES_PER_HELPER = 32 * 2 ** 20;

/** Each thread takes some 12 MB, and the caller's own loop soon sets the pace. */
const USUAL_THREADS = 4;

/** A helper that takes this long over one block is taken for dead. */
const PATIENCE_MS = 500;

/** After so many blocks in a row that they could not convert, the helpers stop trying. */
const MAX_REFUSALS = 2 * SLOTS;

/** The helper threads of one walk over a file. Nothing depends on them: a block that they do not give, the caller does. */
export class Crew implements Helpers {
  readonly #data: HelperData;
  readonly #control: Int32Array;
  readonly #threads: number;
  /** Results are copied out of their slot, so that a lent batch is ordinary memory on any number of threads. */
  readonly #taken = Buffer.from(new ArrayBuffer(SLOT_SIZE));
  #refusals = 0;
  #stopped = false;

  static start(job: FileJob, first: number, threads: number | undefined): Crew | undefined {
    if (threads === 1 || helpersThatPay(job, first) === 0) return undefined;
    try {
      const most = threads ?? Math.min(process.getBuiltinModule("node:os").availableParallelism(), USUAL_THREADS);
      return most === 1 ? undefined : new Crew(job, first, most);
    } catch {
      // This runtime has no shared memory, or may not be asked for its cores.
      return undefined;
    }
  }

  private constructor(job: FileJob, first: number, threads: number) {
    const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_LENGTH));
    control[NEXT] = control[REACHED] = first;
    this.#control = control;
    this.#data = { ...job, control, slots: new Uint8Array(new SharedArrayBuffer(SLOTS * SLOT_SIZE)) };
    this.#threads = threads;
    this.#hire(SLOTS / 2);
  }

  claim(): number | undefined {
    const control = this.#control;
    for (;;) {
      const index = Atomics.load(control, NEXT);
      if (index >= Math.min(this.#data.limit, control[REACHED] + SLOTS)) return undefined;
      if (this.#claims(index)) return index;
    }
  }

  isBusyWith(index: number): boolean {
    return this.#isAhead(index) && index < Atomics.load(this.#control, NEXT) && !this.#isDone(index);
  }

  take(index: number): ArrayBuffer | undefined {
    if (!this.#isAhead(index)) return undefined;
    const control = this.#control;
    const slot = index % SLOTS;
    if (!this.#claims(index) && !this.#waitFor(index)) return void this.stop();
    const size = Atomics.load(control, SIZES + slot);
    // `set` would copy shared memory a word at a time, which makes a walk on two threads a tenth slower.
    if (size > 0) this.#taken.fill(this.#data.slots.subarray(slot * SLOT_SIZE, slot * SLOT_SIZE + size), 0, size);
    Atomics.store(control, REACHED, index + 1);
    Atomics.notify(control, REACHED);
    if (size >= 0) this.#refusals = size === 0 ? this.#refusals + 1 : 0;
    if (this.#refusals === MAX_REFUSALS) this.stop();
    // The caller was only slow, and has caught up.
    else if (size < 0 && Atomics.load(control, IDLED) > 0) this.#hire(Atomics.exchange(control, IDLED, 0));
    return size > 0 ? this.#taken.buffer : undefined;
  }

  stop(): void {
    this.#stopped = true;
    Atomics.store(this.#control, REACHED, STOPPED);
    Atomics.notify(this.#control, REACHED);
  }

  #isAhead(index: number): boolean {
    return !this.#stopped && index >= this.#control[REACHED] && index < this.#data.limit;
  }

  #isDone(index: number): boolean {
    return Atomics.load(this.#control, DONE + (index % SLOTS)) === index;
  }

  /** Claims a block for this thread if it is the next, and marks its slot with a size of -1. */
  #claims(index: number): boolean {
    if (Atomics.compareExchange(this.#control, NEXT, index, index + 1) !== index) return false;
    Atomics.store(this.#control, SIZES + (index % SLOTS), -1);
    Atomics.store(this.#control, DONE + (index % SLOTS), index);
    return true;
  }

  #waitFor(index: number): boolean {
    const entry = DONE + (index % SLOTS);
    for (let done; (done = Atomics.load(this.#control, entry)) !== index;) {
      if (Atomics.wait(this.#control, entry, done, PATIENCE_MS) === "timed-out") return false;
    }
    return true;
  }

  /** Nobody waits for a helper to start, and none holds the process open. */
  #hire(most: number): void {
    const count = Math.min(most, this.#threads - 1, helpersThatPay(this.#data, this.#control[REACHED]));
    // The flags and streams of the process are none of its business, and naming a standard stream has side effects.
    const options = { eval: true, workerData: this.#data, execArgv: [], env: {}, stdout: true, stderr: true };
    try {
      for (let hired = 0; hired < count; hired++) {
        const { Worker } = process.getBuiltinModule("node:worker_threads");
        new Worker(HELPER_SOURCE, options).on("error", ignore).unref();
      }
    } catch {
      // Threads are forbidden or have run out. The caller's thread does what no helper claims.
    }
  }
}

function helpersThatPay({ limit, blockSize }: FileJob, first: number): number {
  return Math.max(Math.floor(((limit - first) * blockSize) / BYTES_PER_HELPER), 0);
}

function ignore(): void {}
