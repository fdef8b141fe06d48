// The child's side of file-cases.ts: `file-program.js <case> <path>`.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import process from "node:process";
import { Codec } from "../../dist/binary.js";
import { LazyByteString } from "../../dist/index.js";
import * as io from "../../dist/io.js";

const [name, path] = process.argv.slice(2);
const numbers = Array.from({ length: 30_000 }, (_, index) => `${index}\n`).join("");

async function failureOf(action) {
  try {
    await action();
    return "none";
  } catch (error) {
    return error.code ?? error.message;
  }
}

const cases = {
  async grow() {
    const value = "n".repeat(200_000);
    const writes = [
      () => io.writeFile(path, value),
      () => io.writeFileSync(path, value),
      () => io.writeFile(path, value, { atomic: true }),
      () => io.writeFileSync(path, LazyByteString.replicate(3_000_000, 110)),
      () => io.appendFile(path, value),
      () => io.appendFileSync(path, value),
      () => io.writeFile(`${path}.new`, value),
    ];
    const codes = new Set();
    for (const write of writes) codes.add(await failureOf(write));
    io.putStr([...codes].join());
  },
  async die() {
    const death = LazyByteString.singleton(0).map(() => process.kill(process.pid, "SIGKILL"));
    await io.writeFile(path, LazyByteString.replicate(3_000_000, 110).append(death), { atomic: true });
  },
  async replace() {
    await io.encodeFile(path, Codec.char, "a", { atomic: true });
    io.encodeFileSync(path, Codec.char, "b", { atomic: true });
  },
  seek() {
    const file = io.Handle.open(path, "r+");
    file.get(1);
    file.put("L");
    file.seek(4);
    file.put("!");
    io.putStr(`${file.position} ${file.size}`);
  },
  async change() {
    const before = io.readFileLazy(path);
    fs.writeFileSync(path, "new");
    io.putStr(await failureOf(() => before.toStrict()));
  },
  putStr() {
    io.putStr(numbers);
  },
  putNonBlocking() {
    for (let left = numbers; left.length > 0;) left = io.Handle.stdout.putNonBlocking(left);
  },
  poll() {
    const first = io.Handle.stdin.getNonBlocking(1);
    spawnSync("true", { stdio: "inherit" });
    io.putStr(`${first.length} ${io.Handle.stdin.getNonBlocking(1).length}`);
    process.exit();
  },
};

await cases[name]();
