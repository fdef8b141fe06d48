// node columns.js FILE [THREADS]
import { readFileLazy } from "../../dist/io.js";
import { readTable } from "../../dist/table.js";
import { summary } from "./summary.js";

const [file, threads] = process.argv.slice(2);
const table = readTable(readFileLazy(file), { threads: threads && Number(threads) });
const columns = table.types.map((type, at) => (type === "number" ? table.numbers(at) : table.strings(at)));
console.log(`${summary(columns).join(" ")}\n${process.resourceUsage().maxRSS}`);
