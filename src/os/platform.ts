// How each platform's strings hold text. A *packed* string has one code unit for each element.
import { unitsToBytes } from "../char8/index.js";
import { EncodingError, excerpt } from "../core/index.js";
import { findInvalidUtf8, findLoneSurrogate, readUtf8, writeCodePoint } from "../kernels/index.js";
import { copyPacked } from "../short/index.js";
import {
  allocate,
  decodeLatin1,
  decodeUtf16,
  encodeLatin1,
  encodeUtf8,
  strict,
  type ByteString,
} from "../strict/index.js";

export interface Platform {
  readonly name: "PosixString" | "WindowsString";
  readonly maxUnit: number;
  readonly utf: "utf-8" | "utf-16le";
  readonly fromBytes: (bytes: ByteString) => string;
  readonly toBytes: (packed: string) => ByteString;
  readonly encodeFS: (text: string) => string;
  readonly decodeFS: (packed: string) => string;
}

/** PEP 383: a byte that is not UTF-8 stands in text as the lone surrogate U+DC00 plus the byte. */
const ESCAPE = 0xdc00;

function encodeEscaped(text: string): string {
  if (findLoneSurrogate(text) < 0) return decodeLatin1("encodeFS", encodeUtf8("encodeFS", text));
  const { bytes, start } = allocate(3 * text.length);
  let end = start;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code >= ESCAPE + 0x80 && code <= ESCAPE + 0xff) bytes[end++] = code - ESCAPE;
    else if (code >= 0xd800 && code <= 0xdfff) {
      throw new EncodingError(`encodeFS: the lone surrogate ${excerpt(text[index])} stands for no byte`, index);
    } else end = writeCodePoint(code, bytes, end);
    if (code > 0xffff) index++;
  }
  return decodeLatin1("encodeFS", { bytes, start, end });
}

function decodeEscaped(packed: string): string {
  const { bytes, start, end } = encodeLatin1(packed);
  let text = "";
  let at = start;
  for (let bad; (bad = findInvalidUtf8(bytes, at, end)) >= 0; at = bad + 1) {
    text += readUtf8(bytes, at, bad) + String.fromCharCode(ESCAPE + bytes[bad]);
  }
  return text + readUtf8(bytes, at, end);
}

export const POSIX: Platform = {
  name: "PosixString",
  maxUnit: 0xff,
  utf: "utf-8",
  fromBytes: (bytes) => decodeLatin1("fromBytes", bytes),
  toBytes: (packed) => strict(encodeLatin1(packed)),
  encodeFS: encodeEscaped,
  decodeFS: decodeEscaped,
};

export const WINDOWS: Platform = {
  name: "WindowsString",
  maxUnit: 0xffff,
  utf: "utf-16le",
  fromBytes: (bytes) => decodeUtf16("fromBytes", bytes),
  toBytes: unitsToBytes,
  encodeFS: copyPacked,
  decodeFS: (packed) => packed,
};

export const IS_WINDOWS: boolean = /* @__PURE__ */ (() =>
  (globalThis as { process?: { platform?: string } }).process?.platform === "win32")();
