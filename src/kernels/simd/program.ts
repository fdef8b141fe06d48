import { parseHex } from "../radix.js";
import { LITTLE_ENDIAN } from "../scratch.js";

/** What each of our WebAssembly modules exports. */
export interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly convert: (lead: number, length: number) => number;
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** A WebAssembly module that is compiled when it is first needed. */
export class Program {
  /** The compiled module, which another thread can be given. */
  module: object | undefined;
  /** An instance that nobody uses any more. A new one reserves gigabytes of addresses, and starts on cold memory. */
  spare: Exports | undefined;
  readonly #hex: string;
  /** The views on WebAssembly's little-endian memory use the host's byte order. */
  #usable = LITTLE_ENDIAN;

  constructor(hex: string) {
    this.#hex = hex;
  }

  /** An instance with memory of its own; or `undefined`, where it cannot run or the addresses have run out. */
  instantiate(): Exports | undefined {
    try {
      if (this.#usable) return new WebAssembly.Instance((this.module ??= this.#compile())).exports;
    } catch {
      // With no module, WebAssembly is missing, has no SIMD, or is forbidden by a content security policy.
      this.#usable = this.module !== undefined;
    }
    return undefined;
  }

  #compile(): object {
    const binary = new Uint8Array(this.#hex.length / 2);
    parseHex(this.#hex, binary, 0);
    return new WebAssembly.Module(binary);
  }
}
