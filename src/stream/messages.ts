// The reads of a `Reader` that run an incremental parser.
import { Resumable, type MessageParser } from "../binary/index.js";
import { DecodeError } from "../core/index.js";
import type { ByteQueue } from "../strict/index.js";
import { MORE, type Attempt } from "./pump.js";

/** A message may take far more memory than its bytes, and a chunk may be of any size. */
export const MESSAGES_IN_BATCH = 1024;

export function decoded<T>(parser: MessageParser<T>, maxBytes: number): Attempt<T> {
  const resumable = new Resumable("decode", parser, maxBytes);
  return (queue, ended) => {
    if (!resumable.running) resumable.begin(queue.offset);
    const result = resumable.run(queue, ended);
    return result === undefined ? MORE : result[0];
  };
}

/** The next message, and those after it that lie whole in the front chunk, up to `most` in all. */
export function messageBatch<T>(
  operation: string,
  parser: MessageParser<T>,
  maxBytes: number,
  most: number,
): Attempt<T[] | undefined> {
  const resumable = new Resumable(operation, parser, maxBytes);
  /**
   * A batch ends at a message that is incomplete or faulty. Its bytes stay in the queue, for the loop may be left; and
   * the next batch takes it up where it stopped, unless another read has taken them.
   */
  let stopped: { readonly offset: number; readonly fault?: { readonly error: unknown } } | undefined;

  function checkProgress(): void {
    if (resumable.bytesRead > 0) return;
    const problem = `${operation}: a message has no bytes, so the stream would never end`;
    throw new DecodeError(problem, { offset: resumable.origin });
  }

  function takeUp(queue: ByteQueue): void {
    if (stopped === undefined) return;
    const { offset, fault } = stopped;
    stopped = undefined;
    if (offset !== queue.offset) resumable.abandon();
    else {
      queue.drop(resumable.bytesRead);
      if (fault !== undefined) throw fault.error;
    }
  }

  function addWholeMessages(queue: ByteQueue, batch: T[]): void {
    const { bytes, start, end } = queue.front;
    const base = queue.offset - start;
    let at = start;
    try {
      while (at < end && batch.length < most) {
        const step = resumable.runWithin(base + at, bytes, at, end);
        if (step === undefined) {
          stopped = { offset: base + at };
          break;
        }
        checkProgress();
        batch.push(step.value);
        at += resumable.bytesRead;
      }
    } catch (error) {
      stopped = { offset: base + at, fault: { error } };
    }
    queue.drop(at - start);
  }

  return (queue, ended) => {
    takeUp(queue);
    if (!resumable.running) {
      if (queue.length === 0) return ended ? undefined : MORE;
      resumable.begin(queue.offset);
    }
    const batch = resumable.run(queue, ended);
    if (batch === undefined) return MORE;
    checkProgress();
    if (most > 1) addWholeMessages(queue, batch);
    return batch;
  };
}
