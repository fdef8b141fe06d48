import { checkListLength, checkOptions, type AnyByteSequence } from "../core/index.js";
import { CR, isSpaceByte, LF } from "../kernels/index.js";
import { LazyByteString } from "../lazy/index.js";
import type { FlatBytes } from "../strict/index.js";
import { byteOf, sequence, type ListOf } from "./adapt.js";

type Flat = Exclude<AnyByteSequence, LazyByteString>;

/** Options of `lines`. */
export interface LinesOptions {
  /** Take a CR before an LF as part of the line end. */
  readonly crlf?: boolean | undefined;
}

/** Whether a character is ASCII white space: 9 to 13, or 32. U+00A0 is not, as its byte occurs inside UTF-8. O(1). */
export function isSpace(char: string): boolean {
  return isSpaceByte(byteOf("isSpace", char));
}

/** All but the white space at the start. O(prefix), shares; lazy. */
export function dropSpace<S extends AnyByteSequence>(s: S): S {
  return sequence("dropSpace", s).dropWhile(isSpaceByte);
}

/** All but the white space at both ends. O(white space), shares; lazy. */
export function strip<S extends AnyByteSequence>(s: S): S {
  return dropSpace(sequence("strip", s).dropWhileEnd(isSpaceByte));
}

/** The lines, without their LFs. The last line needs none. O(n), shares; lazy. */
export function lines<S extends AnyByteSequence>(s: S, options?: LinesOptions): ListOf<S, S>;
export function lines(s: AnyByteSequence, options?: LinesOptions): Iterable<AnyByteSequence> {
  sequence("lines", s);
  const crlf = options !== undefined && checkOptions("lines", options, { crlf: "boolean" }).crlf === true;
  if (s instanceof LazyByteString) return s.splitBytes((chunk) => chunk.elemIndex(LF), "ended", crlf);
  return flatLines<Flat>(s, crlf);
}

/** The runs of characters that are not white space. O(n), shares; lazy. */
export function words<S extends AnyByteSequence>(s: S): ListOf<S, S>;
export function words(s: AnyByteSequence): Iterable<AnyByteSequence> {
  sequence("words", s);
  if (s instanceof LazyByteString) return s.splitBytes((chunk) => chunk.findIndex(isSpaceByte), "none");
  return flatWords<Flat>(s);
}

function flatLines<S extends FlatBytes<S>>(s: S, crlf: boolean): S[] {
  const found = s.split(LF);
  const unended = found.pop();
  if (crlf) {
    for (let at = 0; at < found.length; at++) {
      const line = found[at];
      if (!line.isEmpty() && line.last() === CR) found[at] = line.init();
    }
  }
  if (unended?.isEmpty() === false) found.push(unended);
  return found;
}

function flatWords<S>(s: FlatBytes<S>): S[] {
  const { bytes, start, end } = s.units();
  const found: S[] = [];
  for (let at = start; at < end; at++) {
    const from = at;
    while (at < end && !isSpaceByte(bytes[at])) at++;
    if (at > from) checkListLength("words", found.push(s.piece(from - start, at - start)));
  }
  return found;
}
