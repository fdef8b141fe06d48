import { expect, test } from "vitest";
import { Char8, LimitError } from "../../src/index.js";
import { chunksOf, everyCut, randomInts, thrown } from "../support/helpers.js";

const cutsOf = (text, encoding = "utf8") => everyCut(Uint8Array.from(Buffer.from(text, encoding)));

test.each(["utf8", "utf16le"])("reads mixed tokens and lines from %s, cut anywhere", (encoding) => {
  for (const chunks of cutsOf("\ufeff 12 -1.5e1\r\nvoilà 123456789012345678901\r\n\r\na 😀\rb\n+7", encoding)) {
    const input = Char8.scanner(chunks);
    expect([input.nextInt(), input.nextDouble(), String(input.nextWord())]).toEqual([12, -15, "voilà"]);
    expect(input.nextInteger()).toBe(123456789012345678901n);
    expect([1, 2, 3, 4].map(() => String(input.nextLine()))).toEqual(["", "", "a 😀", "b"]);
    expect(input.nextInt()).toBe(7);
    for (const name of ["nextInt", "nextInteger", "nextDouble", "nextWord", "nextLine"])
      expect(input[name]()).toBeUndefined();
  }
});

test("a refused token is reported at its place, and stays to be read another way", () => {
  for (const chunks of cutsOf("1\r\né 2.5 9007199254740993 x 1 2\n")) {
    const input = Char8.scanner(chunks);
    input.nextInt();
    input.nextWord();
    for (const name of ["nextInt", "nextInteger"]) {
      const error = thrown(() => input[name]());
      expect(error).toMatchObject({ name: "ParseError", offset: 6, line: 2, column: 3 });
      expect(error.message).toMatch(/"2.5" is not an integer; nextDouble/);
    }
    expect(input.nextDouble()).toBe(2.5);
    expect(() => input.nextInt()).toThrow(/column 7.*nextInteger/);
    expect(input.nextInteger()).toBe(9007199254740993n);
    expect(() => input.nextDouble()).toThrow(/"x" is not a number/);
    expect(String(input.nextLine())).toBe("x 1 2");
  }
});

test("a line is given without a wait for the next chunk", () => {
  function* typed() {
    yield "a\r";
    throw new Error("pulled too far");
  }
  const input = Char8.scanner(typed());
  expect(String(input.nextLine())).toBe("a");
  expect(() => input.nextLine()).toThrow("pulled too far");
  expect(() => input.nextInt()).toThrow("pulled too far");
});

test("a token over 64 KiB is refused for good, but a long line is read", () => {
  for (const size of [100, 200_000]) {
    const chunks = chunksOf(Buffer.from("0".repeat(65_537) + " 1"), size);
    const input = Char8.scanner(chunks);
    expect(() => input.nextInt()).toThrow(LimitError);
    expect(() => input.nextInt()).toThrow(LimitError);
    expect(Char8.scanner(chunks).nextLine().length).toBe(65_539);
  }
});

test("a word does not change when the source refills its buffer, and close ends the source", () => {
  let closed = false;
  function* source() {
    const buffer = Buffer.alloc(2);
    try {
      for (const text of ["a ", "b ", "c "]) yield buffer.fill(text);
    } finally {
      closed = true;
    }
  }
  const input = Char8.scanner(source());
  expect([input.nextWord(), input.nextWord()].map(String)).toEqual(["a", "b"]);
  input.close();
  expect([closed, input.nextWord()]).toEqual([true, undefined]);
});

test("long runs of numbers give way to any other call at the right place", () => {
  const random = randomInts(3);
  const odd = ["-0", "2.5", "x", "9007199254740993", "0".repeat(70), "1e3"];
  const gaps = [" ", " ", " ", "\n", "\r\n", "\t ", "\v", " ".repeat(70)];
  const next = () => (random(400) === 0 ? odd[random(odd.length)] : String(random(100_000) - 500));
  const text = Array.from({ length: 40_000 }, () => next() + gaps[random(random(50) === 0 ? 8 : 6)]).join("");

  for (const source of [text, chunksOf(Buffer.from(text), 1000)]) {
    const input = Char8.scanner(source);
    const [token, line] = [/\S+/g, /([^\r\n]*)(\r?\n)?/y];
    for (let name, left = 0, match; (match = token.exec(text)) !== null; left--) {
      const value = Number(match[0]);
      if (left <= 0) [name, left] = [["nextInt", "nextDouble"][random(2)], random(300)];
      if (name === "nextDouble" ? isNaN(value) : !/^-?\d+$/.test(match[0]) || !Number.isSafeInteger(value)) {
        expect(thrown(() => input[name]())).toMatchObject({ name: "ParseError", offset: match.index });
        expect(String(input.nextWord())).toBe(match[0]);
      } else if (random(500) === 0) expect(String(input.nextWord())).toBe(match[0]);
      else expect(input[name]()).toBe(name === "nextInt" ? value + 0 : value);

      if (random(500) === 0) {
        line.lastIndex = token.lastIndex;
        expect(String(input.nextLine())).toBe(line.exec(text)[1]);
        token.lastIndex = line.lastIndex;
      }
      // Another reader uses the same SIMD memory.
      if (random(100) === 0) Char8.readInts("7 ".repeat(100));
    }
    expect(input.nextInt()).toBeUndefined();
  }
});

test("close drops the numbers that were read ahead", () => {
  const input = Char8.scanner("12 ".repeat(1000));
  for (let count = 0; count < 500; count++) input.nextInt();
  input.close();
  expect(input.nextInt()).toBeUndefined();
});

test("with a delimiter a token is a field, trimmed and unquoted", () => {
  const options = { delimiter: "::", decimal: ",", skipLines: 1, comment: "#", missing: ["NA"], empty: 0 };
  const text = 'title\r\n 12 Main St ::"a ""b""::#"::::1,5 # note\n# all\nna::::90071992547409931::x :: y # z\r\nlast';
  for (const chunks of cutsOf(text)) {
    const input = Char8.scanner(chunks, options);
    expect(() => input.nextInt()).toThrow(/line 2, column 2: "12 Main St" is not an integer/);
    expect([1, 2, 3].map(() => String(input.nextWord()))).toEqual(["12 Main St", 'a "b"::#', ""]);
    expect(input.nextDouble()).toBe(1.5);
    expect(() => input.nextInteger()).toThrow(/line 4, column 1: .*nextDouble/);
    expect([input.nextInt(), input.nextInteger(), input.nextInteger()]).toEqual([NaN, 0n, 90071992547409931n]);
    expect([input.nextWord(), input.nextLine(), input.nextLine()].map(String)).toEqual(["x", " :: y # z", "last"]);
    expect([input.nextLine(), input.nextWord(), input.nextDouble()]).toEqual([undefined, undefined, undefined]);
  }
});

test("with options, a refused field stays too, and its column counts characters", () => {
  for (const chunks of cutsOf('skip\r\n\r\né,,#N/A,"open\n1', "utf8")) {
    const input = Char8.scanner(chunks, { delimiter: ",", comment: "#", skipLines: 1 });
    expect([input.nextLine(), input.nextWord()].map(String)).toEqual(["", "é"]);
    expect(() => input.nextInt()).toThrow(/line 3, column 3: the field is empty/);
    expect(String(input.nextWord())).toBe("");
    expect(() => input.nextDouble()).toThrow(/column 4: "#N\/A" is not a number; { missing/);
    expect(String(input.nextWord())).toBe("#N/A");
    expect(() => input.nextWord()).toThrow(/column 9: .*closing quote/);
    expect([String(input.nextLine()), input.nextInt()]).toEqual(['"open', 1]);
  }
});

test("with options, a fault of the layout is for good, and close ends the input", () => {
  const input = Char8.scanner("1\t\t3\n4", { empty: 0 });
  expect(input.nextInt()).toBe(1);
  for (const name of ["nextInt", "nextWord", "nextLine"]) expect(() => input[name]()).toThrow(/column 3: .*delimiter/);

  const closed = Char8.scanner("1,2\n3", { delimiter: "," });
  closed.nextInt();
  closed.close();
  expect([closed.nextInt(), closed.nextLine()]).toEqual([undefined, undefined]);
});

test("a scanner refuses other options, but not the index that map passes", () => {
  for (const options of [{ reuse: true }, { threads: undefined }, ","]) {
    expect(() => Char8.scanner("1", options)).toThrow(TypeError);
  }
  expect(Char8.scanner("1", null).nextInt()).toBe(1);
  expect(["1", "2"].map(Char8.scanner).map((input) => input.nextInt())).toEqual([1, 2]);
});
