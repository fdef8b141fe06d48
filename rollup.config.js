import { readFileSync, rmSync } from "node:fs";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

/** The layers up to here share one file, so that no bundler keeps one type without the others: see core/family.ts. */
const SHARED = /[\\/]src[\\/](core|kernels|strict|lazy|short|char8)[\\/](?!encodings)/;

/** What `io` needs beside those. Each file more costs a process about two milliseconds to load. */
const FOR_IO = /[\\/]src[\\/](builder[\\/]|os[\\/]|char8[\\/]encodings)/;

export default {
  input: Object.keys(exports).map((entry) => `src/${entry.slice(2) || "index"}.ts`),
  output: {
    dir: "dist",
    sourcemap: true,
    generatedCode: { preset: "es2015", symbols: false },
    chunkFileNames: "chunks/[name].js",
    manualChunks: (id) => (SHARED.test(id) ? "shared" : FOR_IO.test(id) ? "for-io" : undefined),
  },
  plugins: [
    { name: "clean", buildStart: () => rmSync("dist", { recursive: true, force: true }) },
    typescript({ declaration: true, declarationDir: "dist/types", outDir: "dist", noEmitOnError: true }),
    // Less text loads sooner. The code is not rewritten, and stack traces keep their names.
    terser({
      compress: false,
      module: true,
      keep_classnames: true,
      keep_fnames: true,
      format: { ascii_only: true, comments: false, preserve_annotations: true },
    }),
  ],
  onwarn(warning) {
    throw new Error(warning.message);
  },
};
