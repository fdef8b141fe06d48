// Compares the published types with the committed snapshot, so that a break shows. With --update, rewrites it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(([entry, { types }]) => [entry.slice(2) || "root", types]);

// One module of all the entry points, so that a type which several of them use is listed once.
mkdirSync("build/api", { recursive: true });
writeFileSync(
  "build/api/all.d.ts",
  entries
    .map(([name, types]) => `import * as ${name} from "../../${types.replace(/d\.ts$/, "js")}";\nexport { ${name} };\n`)
    .join(""),
);

const config = ExtractorConfig.prepare({
  packageJsonFullPath: resolve("package.json"),
  configObject: {
    projectFolder: resolve("."),
    mainEntryPointFilePath: "build/api/all.d.ts",
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: "nodenext", target: "esnext", types: ["node"] },
        files: ["build/api/all.d.ts"],
      },
    },
    apiReport: {
      enabled: true,
      includeForgottenExports: true,
      reportFileName: "snapshot",
      reportFolder: "test",
      reportTempFolder: "build/api",
    },
    messages: {
      extractorMessageReporting: { default: { logLevel: "none" } },
      tsdocMessageReporting: { default: { logLevel: "none" } },
    },
  },
});
const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes("--update") });
if (!succeeded) throw new Error("the public API has changed; if that breaks no program, run `npm run api` and commit");
