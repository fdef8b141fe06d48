// Each `ts` block of the README and the docs is a program. It must compile, and print what its `// =>` comments say.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";

const FOLDER = resolve("build/doc-blocks");

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) =>
  Array.from(readFileSync(page, "utf8").matchAll(/^```ts\n(.*?)^```/gms), ([, code], at) => [
    `${page.replace(/\W/g, "-")}-${at + 1}`,
    code,
  ]),
);

beforeAll(() => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, code] of blocks) writeFileSync(join(FOLDER, `${name}.ts`), code);
  // With this target only the types are taken out, so each block has to run as plain JavaScript.
  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { rootDir: ".", target: "esnext" },
    include: ["."],
    exclude: [],
  };
  writeFileSync(join(FOLDER, "tsconfig.json"), JSON.stringify(config));
  const compiled = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", FOLDER], {
    encoding: "utf8",
  });
  expect([compiled.stdout, compiled.status]).toEqual(["", 0]);
}, 120_000);

test.each(blocks)("%s", (name, code) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "numbers.txt"), "1 2\n3 4\n");
  writeFileSync(join(cwd, "weather.csv"), "day,temp\nMon,21.5\nTue,NA\n");
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(FOLDER, `${name}.js`)], {
    cwd,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  expect(stdout).toBe(Array.from(code.matchAll(/\/\/ => (.*)/g), ([, line]) => `${line}\n`).join(""));
});

test.each(pages)("each link of %s leads to a file", (page) => {
  const links = Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, link]) =>
    join(page, "..", link),
  );
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
