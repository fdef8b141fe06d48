import { execFileSync } from "node:child_process";

const RUNS = 21;

/** With this variable set, Node parses its certificates before it runs any script. */
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function medianOf(measure) {
  return Array.from({ length: RUNS }, measure).sort((a, b) => a - b)[RUNS >> 1] / 1000;
}

/** The seconds that a process takes to run an empty module. */
export function startTime() {
  return medianOf(() => {
    const start = performance.now();
    execFileSync(process.execPath, ["bench/empty.js"], { env });
    return performance.now() - start;
  });
}

/** The seconds that a new process takes to import some entry points, once its module loader is running. */
export function importTime(...entries) {
  const source = `await import("./bench/empty.js");
    const start = performance.now();
    await Promise.all([${entries.map((entry) => `import("./dist/${entry}.js")`)}]);
    console.log(performance.now() - start);`;
  return medianOf(() => Number(execFileSync(process.execPath, ["--input-type=module", "--eval", source], { env })));
}
