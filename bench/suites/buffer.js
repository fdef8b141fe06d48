// Everyday work at three small sizes and a large one, where the cost of a call matters most.
import { prose } from "../data.js";
import { ByteString } from "../library.js";

const SIZES = [8, 64, 512, 65_536];

/** Each is given the same ASCII text in each form, and gives our call and Buffer's. */
const OPERATIONS = {
  "`from` a string": ({ text }) => [() => ByteString.from(text), () => Buffer.from(text)],
  "`toString`": ({ s, buffer }) => [() => s.toString(), () => buffer.toString()],
  "`equals`": ({ s, buffer }) => {
    const [twin, twinBuffer] = [s.copy(), Buffer.from(buffer)];
    return [() => s.equals(twin), () => buffer.equals(twinBuffer)];
  },
  "`concat` of three": ({ s, buffer }) => [
    () => ByteString.concat([s, s, s]),
    () => Buffer.concat([buffer, buffer, buffer]),
  ],
  "`elemIndex`": ({ s, buffer }) => [() => s.elemIndex(35), () => buffer.indexOf(35)],
  "`findSubstring`": ({ s, buffer }) => {
    const [needle, needleBuffer] = [ByteString.from("e #"), Buffer.from("e #")];
    return [() => s.findSubstring(needle), () => buffer.indexOf(needleBuffer)];
  },
  "`toHex`": ({ s, buffer }) => [() => s.toHex(), () => buffer.toString("hex")],
  "`fromHex`": ({ buffer }) => {
    const hex = buffer.toString("hex");
    return [() => ByteString.fromHex(hex), () => Buffer.from(hex, "hex")];
  },
  "`toBase64`": ({ s, buffer }) => [() => s.toBase64(), () => buffer.toString("base64")],
  "`fromBase64`": ({ buffer }) => {
    const base64 = buffer.toString("base64");
    return [() => ByteString.fromBase64(base64), () => Buffer.from(base64, "base64")];
  },
};

export const title = "Against Buffer, by size";
export const rows = Object.entries(OPERATIONS).flatMap(([operation, contenders]) =>
  SIZES.map((size) => ({
    name: `${operation}, ${size} bytes`,
    cell: [operation, `${size.toLocaleString("en")} bytes`],
    prepare() {
      const buffer = prose(size).fill("e #", size - 3);
      const [ours, rival] = contenders({ buffer, s: ByteString.from(buffer), text: buffer.toString() });
      const answer = (result) => (typeof result === "object" ? Buffer.from(result) : result);
      return { ours, rivals: { "`Buffer`": rival }, answer };
    },
  })),
);
