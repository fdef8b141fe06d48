// Strict text encodings: what one cannot hold, or cannot have written, is an `EncodingError`.
import { outOfRange, wrongType, type ByteLike } from "../core/index.js";
import { findLoneSurrogate } from "../kernels/index.js";
import {
  ByteString,
  decodeLatin1,
  decodeUtf16,
  decodeUtf8,
  encodeLatin1,
  encodeUtf16,
  encodeUtf8,
  refuseAt,
  strict,
} from "../strict/index.js";

/** A way between text and bytes that the caller supplies. Each direction throws at what it cannot convert. */
export interface TextEncoding {
  /** The bytes of a text. */
  encode(text: string): ByteLike;
  /** The text of some bytes. */
  decode(bytes: ByteString): string;
}

/** The encodings that are built in. Case, hyphens and the common other names, such as `cp037`, make no difference. */
export type EncodingName = "utf-8" | "utf-16le" | "ucs-2" | "latin1" | "ascii" | "ebcdic-037";

/** The Latin-1 character of each byte of EBCDIC code page 037, in hex. */
const EBCDIC_037 = [
  "000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f",
  "80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a",
  "20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac",
  "2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22",
  "d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4",
  "b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7",
  "7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff",
  "5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f",
];

function narrow(name: string, outside: RegExp): TextEncoding {
  const check = (text: string): string => refuseAt(name, text, text.search(outside));
  return { encode: (text) => strict(encodeLatin1(check(text))), decode: (bytes) => check(decodeLatin1(name, bytes)) };
}

function ebcdic(): TextEncoding {
  const toLatin1 = ByteString.fromHex(EBCDIC_037.join("")).toUint8Array();
  const fromLatin1 = toLatin1.map((_, char) => toLatin1.indexOf(char));
  const latin1 = narrow("EBCDIC 037", /[\u0100-\uffff]/);
  return {
    encode: (text) => ByteString.from(latin1.encode(text)).map((char) => fromLatin1[char]),
    decode: (bytes) => latin1.decode(bytes.map((byte) => toLatin1[byte])),
  };
}

/** Two bytes for each code unit, low byte first, whatever the units are. */
export function unitsToBytes(text: string): ByteString {
  return strict(encodeUtf16(text));
}

function wide(name: string, findBad: (text: string) => number): TextEncoding {
  return {
    encode: (text) => unitsToBytes(refuseAt(name, text, findBad(text))),
    decode(bytes) {
      const text = decodeUtf16(name, bytes);
      return refuseAt(name, text, findBad(text), 2);
    },
  };
}

function build(name: string): TextEncoding | undefined {
  if (name === "utf8")
    return { encode: (text) => strict(encodeUtf8("UTF-8", text)), decode: (bytes) => decodeUtf8("UTF-8", bytes) };
  if (name === "utf16le") return wide("UTF-16", findLoneSurrogate);
  if (/^ucs2(le)?$/.test(name)) return wide("UCS-2", (text) => text.search(/[\ud800-\udfff]/));
  if (/^(latin1|iso88591)$/.test(name)) return narrow("Latin-1", /[\u0100-\uffff]/);
  if (/^(us)?ascii$/.test(name)) return narrow("ASCII", /[\x80-\uffff]/);
  return /^(ebcdic|cp|ibm)037$/.test(name) ? ebcdic() : undefined;
}

const built = new Map<string, TextEncoding>();

export function resolveEncoding(operation: string, encoding: EncodingName | TextEncoding): TextEncoding {
  if (typeof encoding !== "string") {
    const { encode, decode } = Object(encoding) as Record<string, unknown>;
    if (typeof encode === "function" && typeof decode === "function") return encoding;
    throw wrongType(operation, "the name of an encoding, or an object with encode and decode", encoding);
  }
  const name = encoding.toLowerCase().replace(/[-_]/g, "");
  const found = built.get(name) ?? build(name);
  if (found === undefined) throw outOfRange(operation, "utf-8, utf-16le, ucs-2, latin1, ascii or ebcdic-037", encoding);
  built.set(name, found);
  return found;
}
