// The unbuffered layer under a `Handle`: a descriptor, and the offset that it has reached.
import type { Stats } from "node:fs";
import { ByteStringError } from "../core/index.js";
import { reopenNonBlocking, reopenStandard, unblockStandard, type StandardName } from "./non-blocking.js";
import type { HostPath } from "./path.js";
import { codeOf, fs, ifReady, runBlocking, whenReady, writeAll, writeLimit } from "./system.js";

/** How a file is opened: to read, to write from nothing, to append, or to read and write one that exists. */
export type OpenMode = "r" | "w" | "a" | "r+";

type Origin = { readonly standard: StandardName } | { readonly path: HostPath };

export class OpenFile {
  readonly mode: OpenMode;
  readonly #descriptor: number;
  readonly #origin: Origin;
  #offset = 0;
  /** Node has no `lseek`, so after a seek each call names its offset. */
  #hasSought = false;
  #nonBlocking: number | undefined;
  #firstStats: Stats | undefined;

  constructor(descriptor: number, mode: OpenMode, origin: Origin) {
    this.#descriptor = descriptor;
    this.mode = mode;
    this.#origin = origin;
  }

  get isStandard(): boolean {
    return "standard" in this.#origin;
  }

  /** Whether this is storage, in which a byte has a place, rather than a stream. */
  get hasPlaces(): boolean {
    return this.#kind.isFile() || this.#kind.isBlockDevice();
  }

  get size(): number | undefined {
    return this.#kind.isFile() ? fs.fstatSync(this.#descriptor).size : undefined;
  }

  get offset(): number {
    return (this.mode === "a" ? this.size : undefined) ?? this.#offset;
  }

  seek(offset: number): void {
    if (!this.hasPlaces) throw new ByteStringError("seek: the handle is a pipe, a socket or a device, not a file");
    if (this.isStandard) throw new ByteStringError("seek: a standard stream cannot seek; open the file by its path");
    if (this.mode === "a") throw new TypeError('seek: the mode "a" always writes at the end; use "r+"');
    this.#offset = offset;
    this.#hasSought = true;
  }

  /** Waits for some bytes and returns their count, which is 0 at the end. */
  read(target: Uint8Array): number {
    return whenReady(() => this.#readOnce(this.#descriptor, target));
  }

  /** `read`, but 0 rather than a wait. */
  readNow(target: Uint8Array): number {
    return ifReady(() => this.#readOnce(this.#nonBlockingDescriptor(), target)) ?? 0;
  }

  write(bytes: Uint8Array): void {
    runBlocking(writeAll(this.#descriptor, bytes, this.#place, (count) => this.#advance(count)));
  }

  /** Writes what needs no wait, and returns the count. */
  writeNow(bytes: Uint8Array): number {
    const length = runBlocking(writeLimit(this.#descriptor, bytes.length));
    return this.#advance(
      ifReady(() => fs.writeSync(this.#nonBlockingDescriptor(), bytes, 0, length, this.#place)) ?? 0,
    );
  }

  close(): void {
    if (this.#nonBlocking !== undefined && this.#nonBlocking !== this.#descriptor) fs.closeSync(this.#nonBlocking);
    fs.closeSync(this.#descriptor);
  }

  get #kind(): Stats {
    return (this.#firstStats ??= fs.fstatSync(this.#descriptor));
  }

  get #place(): number | null {
    return this.#hasSought ? this.#offset : null;
  }

  #advance(count: number): number {
    this.#offset += count;
    return count;
  }

  #readOnce(descriptor: number, target: Uint8Array): number {
    try {
      return this.#advance(fs.readSync(descriptor, target, 0, target.length, this.#place));
    } catch (error) {
      // This is how Windows reports the end of a pipe.
      if (codeOf(error) === "EOF") return 0;
      throw error;
    }
  }

  #nonBlockingDescriptor(): number {
    if (this.hasPlaces) return this.#descriptor;
    const { O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
    const access = { r: O_RDONLY, "r+": O_RDWR, w: O_WRONLY, a: O_WRONLY }[this.mode];
    const origin = this.#origin;
    if ("path" in origin) return (this.#nonBlocking ??= reopenNonBlocking(origin.path, access));
    // Output to a terminal waits, as the runtime's own does.
    const mayReopen = this.mode === "r" || this.#kind.isFIFO();
    this.#nonBlocking ??= (mayReopen ? reopenStandard(origin.standard, access) : undefined) ?? this.#descriptor;
    if (this.#nonBlocking === this.#descriptor) unblockStandard(origin.standard);
    return this.#nonBlocking;
  }
}
