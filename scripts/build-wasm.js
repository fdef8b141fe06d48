// Compiles the AssemblyScript kernels and embeds them in a module, so that the package loads no file at run time.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { transformSync } from "esbuild";

const layout = transformSync(readFileSync("src/kernels/shared/layout.ts", "utf8"), { loader: "ts" }).code;
const { MEMORY_END } = await import(`data:text/javascript,${encodeURIComponent(layout)}`);

// The memory must never grow. That detaches a buffer, after which V8 slows every typed array in the process.
const memory = `--initialMemory ${Math.ceil(MEMORY_END / 65536)} --memoryBase 64`;
const flags = `--enable simd -O3 --shrinkLevel 0 --noAssert --runtime stub ${memory} --disableWarning 112`;
let binary;
const { error } = await asc.main(["src/kernels/assembly/index.ts", "--outFile", "kernels.wasm", ...flags.split(" ")], {
  stderr: process.stderr,
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw error;

// Hex is longer than base64, and compresses better.
writeFileSync(
  "src/kernels/simd/binary.generated.ts",
  `// Written by scripts/build-wasm.js from src/kernels/assembly.
export const WASM_HEX: string = "${Buffer.from(binary).toString("hex")}";
`,
);
