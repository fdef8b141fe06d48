// Values as Haskell's `show` writes them.
import { LimitError, MAX_DEPTH, wrongType, type ByteLike } from "../core/index.js";
import { borrow, decodeLatin1, isByteLike } from "../strict/index.js";
import type { NumberWriter } from "./number-writer.js";

/** What `show` and `print` take. */
export type Showable = boolean | number | bigint | ByteLike | readonly Showable[];

const CONTROLS =
  "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";
const CONTROL_NAMES = /* @__PURE__ */ CONTROLS.split(" ");

function quote(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/gu, (char, at: number) => {
    const code = char.codePointAt(0) ?? 0;
    const next = text.charAt(at + char.length);
    // `\&` is the empty string, and keeps the next character from being read as part of the escape.
    if (code > 0x7f) return `\\${code}${next >= "0" && next <= "9" ? "\\&" : ""}`;
    if (code >= 0x20) return code === 0x7f ? "\\DEL" : `\\${char}`;
    return `\\${CONTROL_NAMES[code]}${code === 0x0e && next === "H" ? "\\&" : ""}`;
  });
  return `"${escaped}"`;
}

export function show(out: NumberWriter, value: Showable, depth: number = 0): NumberWriter {
  if (typeof value === "boolean") return out.putLatin1(value ? "True" : "False");
  if (typeof value === "bigint") return out.integerDec(value);
  if (typeof value === "number") {
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? out.intDec(value) : out.doubleDec(value);
  }
  if (isByteLike(value))
    return out.putLatin1(quote(typeof value === "string" ? value : decodeLatin1("show", borrow("show", value))));
  if (!Array.isArray(value)) throw wrongType("show", "a boolean, number, bigint, string, byte string or array", value);
  if (depth === MAX_DEPTH) throw new LimitError(`show: arrays are nested over ${MAX_DEPTH} deep`, MAX_DEPTH);
  out.putLatin1("[");
  for (let at = 0; at < value.length; at++) show(at > 0 ? out.putLatin1(",") : out, value[at] as Showable, depth + 1);
  return out.putLatin1("]");
}
