// Writes the results of a whole run into the docs.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { format, resolveConfig } from "prettier";

const PAGE = "docs/benchmarks.md";
const MARKER = "<!-- npm run bench writes everything below this line. -->";

export function formatTime(seconds) {
  const [unit, scale] = [
    ["s", 1],
    ["ms", 1e3],
    ["µs", 1e6],
  ].find(([, by]) => seconds * by >= 1) ?? ["ns", 1e9];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export function formatRatio(ratio) {
  return `${ratio < 10 ? ratio.toFixed(2) : Math.round(ratio)}x`;
}

function tableRow({ name, ours, rivals, ratio, target, note }) {
  const times = rivals.map(([rival, time]) => `${rival}: ${formatTime(time)}`).join("; ");
  const goal = target === undefined ? "" : `${target}x${ratio < target ? ", missed" : ""}`;
  return `| ${name} | ${formatTime(ours)}${note ? `, ${note}` : ""} | ${times} | ${formatRatio(ratio)} | ${goal} |`;
}

export async function publish(results) {
  const sections = [...new Set(results.map(({ title }) => title))].map((title) =>
    [
      `## ${title}\n`,
      "| work | ours | rivals, fastest first | ratio | target |",
      "| --- | --: | --- | --: | --- |",
      ...results.filter((result) => result.title === title).map(tableRow),
    ].join("\n"),
  );
  const machine = `Measured with Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model}.`;
  const page = [readFileSync(PAGE, "utf8").split(MARKER)[0] + MARKER, machine, ...sections].join("\n\n");
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
