// A call site that has seen several classes is slower, and a real program's have. So every row is measured in a
// process that has used all three types.
import { ByteString, Char8, LazyByteString, ShortByteString } from "./library.js";

const text = "12 345\n6 the other side\n".repeat(6);
const values = [ByteString.from(text), LazyByteString.fromChunks([text, text]), ShortByteString.from(text)];

export function useAllTypes() {
  for (let round = 0; round < 300; round++) {
    for (const s of values) {
      const other = values[round % 3];
      s.slice(1, 20).drop(1).take(9).append(other).toString();
      s.count(10);
      s.elemIndex(10);
      s.findSubstring(other.take(3), s.head() % 5);
      s.equals(other);
      s.toHex();
      Char8.readInt(s);
      Char8.readInts(s.take(8));
      Array.from([...Char8.lines(s), ...s.split(32)], (piece) => piece.length);
    }
  }
}
