// The encodings that `Buffer` names. Where it would drop or alter bad input, these throw.
import { checkString, outOfRange, type Encoding } from "../core/index.js";
import * as text from "./encoding.js";
import type { Span } from "./span.js";

interface Conversion {
  encode(source: string): Span;
  decode(span: Span): string;
}

function narrow(operation: string, name: string, outside: RegExp): Conversion {
  const check = (chars: string): string => text.refuseAt(`${operation}: ${name}`, chars, chars.search(outside));
  return {
    encode: (source) => text.encodeLatin1(check(source)),
    decode: (span) => check(text.decodeLatin1(operation, span)),
  };
}

export function conversionFor(operation: string, encoding: Encoding): Conversion {
  const name = checkString(operation, encoding).toLowerCase();
  if (/^utf-?8$/.test(name)) {
    return {
      encode: (source) => text.encodeUtf8(operation, source),
      decode: (span) => text.decodeLossy(operation, span),
    };
  }
  if (name === "hex") return { encode: text.fromHex, decode: text.toHex };
  if (name === "base64" || name === "base64url") {
    const options = { url: name === "base64url" };
    return { encode: (source) => text.fromBase64(source, options), decode: (span) => text.toBase64(span, options) };
  }
  if (name === "latin1" || name === "binary") return narrow(operation, name, /[\u0100-\uffff]/);
  if (name === "ascii") return narrow(operation, name, /[\x80-\uffff]/);
  if (/^(utf-?16le|ucs-?2)$/.test(name)) {
    return { encode: text.encodeUtf16, decode: (span) => text.decodeUtf16(operation, span) };
  }
  throw outOfRange(operation, "utf8, hex, base64, base64url, latin1, ascii or utf16le", encoding);
}
