// Node has no `fcntl`, so a descriptor that does not block has to come about in another way.
import type { HostPath } from "./path.js";
import { fs } from "./system.js";

export type StandardName = "stdin" | "stdout" | "stderr";

/** The switch that Node's streams have for their descriptor. It is not public, and other runtimes may lack it. */
interface Switchable {
  readonly _handle?: { setBlocking?(blocking: boolean): void } | null;
}

/** Opens a pipe or a device again. The new descriptor has flags of its own, which no other process can change. */
export function reopenNonBlocking(path: HostPath, access: number): number {
  return fs.openSync(path, access | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY);
}

/** `reopenNonBlocking` for a standard stream, where that is possible: on Linux, and not for a socket. */
export function reopenStandard(name: StandardName, access: number): number | undefined {
  if (process.platform !== "linux") return undefined;
  try {
    return reopenNonBlocking(`/dev/${name}`, access);
  } catch {
    return undefined;
  }
}

/** Asks the runtime to make a standard stream non-blocking. A child that inherits the stream undoes this. */
export function unblockStandard(name: StandardName): void {
  // Naming the stream does it the first time.
  const stream = process[name];
  if (!stream.isTTY && process.platform !== "win32") (stream as Switchable)._handle?.setBlocking?.(false);
}
