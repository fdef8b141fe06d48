import { readFileSync, rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const input = Object.keys(exports).map((entry) => `src/${entry.slice(2) || "index"}.ts`);

export default {
  input,
  external: /^node:/,
  output: {
    dir: "dist",
    generatedCode: { preset: "es2015", symbols: false },
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    // The three types share one file, so that no bundler can keep one without the others: see src/core/family.ts.
    manualChunks: (id) => (/[\\/]src[\\/](core|kernels|strict|lazy|short)[\\/]/.test(id) ? "types" : undefined),
  },
  plugins: [
    { name: "clean", buildStart: () => rmSync("dist", { recursive: true, force: true }) },
    typescript({ declaration: true, declarationDir: "dist/types", outDir: "dist", noEmitOnError: true }),
  ],
  onwarn(warning) {
    throw new Error(warning.message);
  },
};
