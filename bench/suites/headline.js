import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { nineDigits, seeded } from "../data.js";
import { env } from "../start-up.js";

const FOLDER = "build/headline";
const FILE = `${FOLDER}/numbers.txt`;

function writeNumbers() {
  mkdirSync(FOLDER, { recursive: true });
  if (existsSync(FILE)) return;
  const random = seeded();
  writeFileSync(`${FILE}.part`, "");
  for (let block = 0; block < 200; block++) {
    appendFileSync(`${FILE}.part`, Array.from({ length: 100_000 }, () => `${nineDigits(random)} `).join(""));
  }
  renameSync(`${FILE}.part`, FILE);
}

const run = (...command) =>
  execFileSync(command[0], [...command.slice(1), FILE], { encoding: "utf8", env })
    .trim()
    .split(" ");
const script = (name) => () => run(process.execPath, `bench/headline/${name}`);

/** The rival, if its compiler is installed. */
function compiled(name, compiler, source, ...flags) {
  if (spawnSync(compiler, ["--version"]).error) return {};
  const program = `${FOLDER}/${compiler}-sum`;
  execFileSync(compiler, ["-O2", ...flags, "-o", program, `bench/headline/${source}`]);
  return { [name]: () => run(program) };
}

function against(name, target, rivals, rounds) {
  return {
    name: `20 million integers, against ${name}`,
    target,
    prepare() {
      writeNumbers();
      const ours = script("ours.js");
      const note = () => `${Math.round(ours()[1] / 1024)} MiB`;
      return { ours, rivals: rivals(), answer: ([sum]) => sum, rounds, note };
    },
  };
}

export const title = "Summing a 200 MB file, as whole processes";
export const rows = [
  against("Haskell", 3, () => compiled("GHC `readInt`", "ghc", "Sum.hs", "-outputdir", FOLDER), 15),
  against("C++", 1, () => compiled("`from_chars`", "g++", "from_chars.cpp", "-std=c++17"), 15),
  against("C", undefined, () => compiled("`scanf`", "gcc", "scanf.c"), 1),
  against(
    "JavaScript",
    undefined,
    () => ({ "unchecked loop": script("loop.js"), '`split(" ").map(Number)`': script("split.js") }),
    2,
  ),
];
