import { readFileSync } from "node:fs";
import { inferSchema, initParser } from "udsv";
import { summary } from "./summary.js";

const text = readFileSync(process.argv[2], "utf8");
const schema = inferSchema(text);
// It does not know NA, and would take such a column for text. As a number, that is NaN.
for (const column of schema.cols) column.type = column.name.startsWith("x") ? "n" : "s";
console.log(summary(initParser(schema).typedCols(text)).join(" "));
