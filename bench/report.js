// Writes the results of a whole run into the docs.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.js";

const PAGE = "docs/benchmarks.md";
const MARKER = "<!-- npm run bench writes everything below this line. -->";

/** The rows of the README's chart. */
const CHARTED = [
  "20 million integers, against Haskell",
  "20 million integers, against JavaScript",
  "20 million integers, against C++",
  "`readInts`, 9 digits",
  "`readDoubles`, 17 digits",
  "`count` of newlines",
  "`findSubstring`, common first byte",
  "`slice`",
  "`lineBatches`, a million log lines",
  "`Get`, a million words",
  "a `struct` codec, 20,000 records",
];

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

function listTable(results) {
  return [
    "| work | ours | rivals, fastest first | ratio | target |",
    "| --- | --: | --- | --: | --- |",
    ...results.map(tableRow),
  ];
}

/** For rows that each name a `cell` of a grid. */
function gridTable(results) {
  const [names, columns] = [0, 1].map((axis) => [...new Set(results.map(({ cell }) => cell[axis]))]);
  const entry = ({ ours, ratio }) => `${formatRatio(ratio)} (${formatTime(ours)})`;
  return [
    `| ratio (our time) | ${columns.join(" | ")} |`,
    `| --- |${" --: |".repeat(columns.length)}`,
    ...names.map(
      (name) =>
        `| ${name} | ${results
          .filter(({ cell }) => cell[0] === name)
          .map(entry)
          .join(" | ")} |`,
    ),
  ];
}

export async function publish(results, startUp) {
  const sections = [...new Set(results.map(({ title }) => title))].map((title) => {
    const rows = results.filter((result) => result.title === title);
    return [`## ${title}\n`, ...(rows[0].cell ? gridTable : listTable)(rows)].join("\n");
  });
  const loading = [
    "## Loading\n",
    "| work | time | target |",
    "| --- | --: | --- |",
    `| importing the root entry | ${formatTime(startUp.root)} | 10 ms${startUp.root < 0.01 ? "" : ", missed"} |`,
    `| importing it and \`io\` | ${formatTime(startUp.withIo)} | |`,
    `| a Node process that runs an empty module | ${formatTime(startUp.bare)} | |`,
  ].join("\n");
  const machine = `Measured with Node ${process.versions.node} on ${cpus().length} cores of an ${cpus()[0].model}.`;
  const page = [readFileSync(PAGE, "utf8").split(MARKER)[0] + MARKER, machine, ...sections, loading].join("\n\n");
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  const bars = CHARTED.map((name) => results.find((result) => result.name === name)).filter(Boolean);
  writeFileSync(
    "docs/speed.svg",
    chart(bars.map(({ name, rivals, ratio }) => ({ name, rival: rivals[0][0], ratio, label: formatRatio(ratio) }))),
  );
}
