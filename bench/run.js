// npm run bench [-- FILTER]: measures each row in a process of its own. A run with no filter rewrites the docs.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { formatRatio, formatSpread, formatTime, publish } from "./report.js";
import { importTime, startTime } from "./start-up.js";
import { suites } from "./suites/index.js";

const filter = process.argv[2];
const pattern = new RegExp(filter ?? "", "i");
const chosen = suites.flatMap(({ title, rows }) =>
  rows.filter(({ name }) => pattern.test(`${title}: ${name}`)).map((row) => ({ ...row, title })),
);
if (chosen.length === 0) throw new Error(`no benchmark matches ${pattern}`);

const results = chosen.flatMap((row, index) => {
  process.stdout.write(`[${index + 1}/${chosen.length}] ${row.name.replaceAll("`", "").padEnd(48)} `);
  const script = fileURLToPath(new URL("measure.js", import.meta.url));
  const output = execFileSync(process.execPath, ["--expose-gc", script, row.name], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const { seconds, ratio, spread, note } = JSON.parse(output);
  const { ours, ...others } = seconds;
  const rivals = Object.entries(others).sort(([, a], [, b]) => a - b);
  if (rivals.length === 0) {
    console.log("left out: no rival is installed");
    return [];
  }
  const times = rivals.map(([name, time]) => `${name.replaceAll("`", "")} ${formatTime(time)}`).join(", ");
  console.log(
    `${formatRatio(ratio)} (${formatSpread(spread)})  ours ${formatTime(ours)}, ${times}${note ? `; ${note}` : ""}`,
  );
  return { ...row, ours, rivals, ratio, spread, note };
});

if (filter === undefined)
  await publish(results, { root: importTime("index"), withIo: importTime("index", "io"), bare: startTime() });
