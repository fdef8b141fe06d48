import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { path, posix, PosixString, windows, WindowsString } from "../../src/os.js";

const pieces = [
  "a",
  "Bob",
  "é",
  ".",
  "..",
  ".gz",
  "/",
  "/",
  "\\",
  "\\\\",
  "c:",
  "C:\\",
  "\\\\?\\",
  "UNC\\",
  "nul",
  " ",
  "*",
  ":",
  ";",
];
const anyPath = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(""));

describe.each([
  ["posix", posix, PosixString],
  ["windows", windows, WindowsString],
])("%s", (_name, p, Type) => {
  const validPath = anyPath.map(p.makeValid);
  const law = (name, paths, holds) => test(name, () => fc.assert(fc.property(paths, holds), { numRuns: 500 }));

  law("the halves of each split make the path", anyPath, (x) =>
    [p.splitExtension, p.splitExtensions, p.splitDrive, p.splitPath].every((split) => split(x).join("") === x),
  );
  law("take and drop are the halves of a split", anyPath, (x) => {
    for (const part of ["Extension", "Extensions", "FileName"])
      expect([p[`drop${part}`](x), p[`take${part}`](x)]).toEqual(p[`split${part}`](x));
    expect([p.takeDrive(x), p.dropDrive(x)]).toEqual(p.splitDrive(x));
  });
  law("each test agrees with its part", anyPath, (x) => {
    expect([p.hasExtension(x), p.hasDrive(x), p.isAbsolute(x)]).toEqual([
      p.takeExtensions(x) !== "",
      p.takeDrive(x) !== "",
      !p.isRelative(x),
    ]);
    expect(p.hasTrailingPathSeparator(p.addTrailingPathSeparator(x))).toBe(true);
  });
  law(
    "makeValid makes a valid path, and leaves one alone",
    anyPath,
    (x) => p.isValid(p.makeValid(x)) && (!p.isValid(x) || p.makeValid(x) === x),
  );
  law("joining reverses splitting", validPath, (x) => {
    expect([
      p.joinPath(p.splitPath(x)),
      p.joinDrive(...p.splitDrive(x)),
      p.addExtension(...p.splitExtension(x)),
    ]).toEqual([x, x, x]);
  });
  law("replacing a part by itself changes nothing", validPath, (x) => {
    expect([p.replaceFileName(x, p.takeFileName(x)), p.replaceBaseName(x, p.takeBaseName(x))]).toEqual([x, x]);
    expect([p.replaceExtension(x, p.takeExtension(x)), p.replaceExtensions(x, p.takeExtensions(x))]).toEqual([x, x]);
    expect(p.stripExtension(p.takeExtension(x), x)).toBe(p.dropExtension(x));
  });
  law(
    "normalise is idempotent, and keeps the path equal",
    validPath,
    (x) => p.normalise(p.normalise(x)) === p.normalise(x) && p.equalFilePath(x, p.normalise(x)),
  );
  law(
    "joinPath folds combine from the right",
    fc.array(anyPath),
    (parts) => p.joinPath(parts) === parts.reduceRight((rest, part) => p.combine(part, rest), ""),
  );
  law("a path is the dot relative to itself", anyPath, (x) => p.makeRelative(x, x) === ".");

  const functions = Object.keys(p).filter(
    (name) => typeof p[name] === "function" && !/^is.*Separator$|joinPath/.test(name),
  );
  law(
    "an OS string gives what a plain string does",
    fc.tuple(fc.constantFrom(...functions), anyPath, anyPath),
    ([name, a, b]) => {
      const decode = (result) =>
        Array.isArray(result) ? result.map(decode) : result instanceof Type ? `os:${result.decodeUtf()}` : result;
      const mark = (result) =>
        Array.isArray(result) ? result.map(mark) : typeof result === "string" ? `os:${result}` : result;
      expect(decode(p[name](Type.encodeUtf(a), b))).toEqual(mark(p[name](a, b)));
    },
  );

  test("long paths take linear time", () => {
    for (const long of [
      "a/".repeat(100_000),
      `a${"/".repeat(300_000)}b`,
      `nul${" ".repeat(300_000)}x`,
      `//?/UNC/${".".repeat(100_000)}${"/".repeat(100_000)}${"a".repeat(100_000)}/`,
    ]) {
      for (const name of functions) expect(String(p[name](long, `${long}x`)).length).toBeLessThan(3 * long.length);
      expect(p.joinPath(p.splitPath(long)) === long).toBe(true);
    }
  });

  test("the separators have their predicates", () => {
    for (const [test, chars] of [
      [p.isPathSeparator, p.pathSeparators],
      [p.isExtSeparator, ["."]],
      [p.isSearchPathSeparator, [p.searchPathSeparator]],
    ]) {
      for (const char of "/\\.:;a")
        expect([test(char), test(char.charCodeAt(0))]).toEqual([chars.includes(char), chars.includes(char)]);
    }
  });
});

test.each([
  [posix, "splitFileName", ["name"], ["./", "name"]],
  [posix, "splitExtension", ["a.b/.profile"], ["a.b/", ".profile"]],
  [posix, "takeDirectory", ["/a/b/"], "/a/b"],
  [posix, "replaceDirectory", ["a/b.c", "/d"], "/d/b.c"],
  [posix, "splitDirectories", ["//a//b/"], ["//", "a", "b"]],
  [posix, "dropTrailingPathSeparator", ["/"], "/"],
  [posix, "normalise", ["//a/./../b/."], "/a/../b/"],
  [posix, "combine", ["/srv", "/etc"], "/etc"],
  [posix, "makeRelative", ["/a/", "/a//b/c"], "b/c"],
  [posix, "makeRelative", ["/a/b", "/a/c"], "/a/c"],
  [posix, "equalFilePath", ["A", "a"], false],
  [posix, "isExtensionOf", ["ar.gz", "a.tar.gz"], false],
  [posix, "stripExtension", ["png", "a.gif"], undefined],
  [posix, "splitSearchPath", ["a::b"], ["a", ".", "b"]],
  [posix, "makeValid", ["a\0"], "a_"],
  [windows, "splitSearchPath", ['a;;"b c"'], ["a", "b c"]],
  [windows, "splitDrive", ["\\\\host\\share\\a"], ["\\\\host\\", "share\\a"]],
  [windows, "splitDrive", ["\\\\?\\unc\\host\\a"], ["\\\\?\\unc\\host\\", "a"]],
  [windows, "splitDrive", ["\\\\?\\d:\\a"], ["\\\\?\\d:\\", "a"]],
  [windows, "takeExtension", ["\\\\host.example"], ""],
  [windows, "takeFileName", ["\\\\?\\UNC\\host\\share"], ""],
  [windows, "takeFileName", ["\\\\?\\UNC\\host\\share\\a"], "a"],
  [windows, "isDrive", ["c:"], true],
  [windows, "isAbsolute", ["c:a"], false],
  [windows, "isAbsolute", ["\\a"], false],
  [windows, "combine", ["c:", "a"], "c:a"],
  [windows, "combine", ["c:\\a", "d:b"], "d:b"],
  [windows, "normalise", ["c:/a//./b"], "C:\\a\\b"],
  [windows, "normalise", ["c:\\\\\\\\"], "C:\\"],
  [windows, "normalise", ["c:////a"], "C:\\a"],
  [windows, "normalise", ["c:.\\"], "C:"],
  [windows, "equalFilePath", ["c:\\\\\\a", "C:/a"], true],
  [windows, "equalFilePath", ["C:/É/", "c:\\é"], true],
  [windows, "makeRelative", ["C:\\Home", "c:/home/Bob"], "Bob"],
  [windows, "makeValid", ["c:\\Con .txt\\a?\\lpt1\\com0"], "c:\\Con _.txt\\a_\\lpt1_\\com0"],
  [windows, "makeValid", ["\\\\?\\D:a"], "\\\\?\\D:\\a"],
  [windows, "isValid", ["\\\\"], false],
])("known answer %#", (p, name, args, expected) => {
  expect(p[name](...args)).toEqual(expected);
});

test("bytes that are not UTF-8 pass through, and the wrong kind of string is refused", () => {
  expect(
    posix
      .addExtension(posix.joinPath(["a", PosixString.singleton(0xff)]), "é")
      .toBytes()
      .toHex(),
  ).toBe("612fff2ec3a9");
  expect(() => posix.normalise(WindowsString.empty)).toThrow(/normalise: expected a PosixString/);
  expect(() => posix.combine("a")).toThrow(TypeError);
  expect(path).toBe(process.platform === "win32" ? windows : posix);
});
