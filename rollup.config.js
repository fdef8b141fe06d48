import { readFileSync, rmSync } from "node:fs";
import { relative, sep } from "node:path";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

/** The layers up to here share one file, so that no bundler keeps one type without the others: see core/family.ts. */
const SHARED = /^(core|kernels|strict|lazy|short|numbers|char8)\//;

/** What `io` needs and the root entry does not. Each file more costs a process a millisecond or two to load. */
const FOR_IO = /^(builder\/|os\/|char8\/encodings|lazy\/restart|strict\/(queue|delimiters))/;

function chunkOf(id) {
  const path = relative("src", id).replaceAll(sep, "/");
  return FOR_IO.test(path) ? "for-io" : SHARED.test(path) ? "shared" : undefined;
}

export default {
  input: Object.keys(exports).map((entry) => `src/${entry.slice(2) || "index"}.ts`),
  output: {
    dir: "dist",
    sourcemap: true,
    generatedCode: { preset: "es2015", symbols: false },
    chunkFileNames: "chunks/[name].js",
    manualChunks: chunkOf,
  },
  plugins: [
    { name: "clean", buildStart: () => rmSync("dist", { recursive: true, force: true }) },
    typescript({ declaration: true, declarationDir: "dist/types", outDir: "dist", noEmitOnError: true }),
    // Less text loads sooner. Constants are folded, and no function is merged or renamed, so stack traces stay true.
    terser({
      compress: { defaults: false, evaluate: true, reduce_vars: true, unused: true, hoist_funs: true, passes: 2 },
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
