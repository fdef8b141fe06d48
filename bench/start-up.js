import { execFileSync } from "node:child_process";

const RUNS = 21;

/** The median milliseconds that a new process takes to import some entry points, once its loader is running. */
export function importTime(...entries) {
  const source = `await import("./bench/empty.js");
    const start = performance.now();
    await Promise.all([${entries.map((entry) => `import("./dist/${entry}.js")`)}]);
    console.log(performance.now() - start);`;
  const times = Array.from({ length: RUNS }, () =>
    Number(execFileSync(process.execPath, ["--input-type=module", "--eval", source])),
  );
  return times.sort((a, b) => a - b)[RUNS >> 1];
}
