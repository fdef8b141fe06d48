// node stations-duckdb.js FILE [THREADS]
import { DuckDBInstance } from "@duckdb/node-api";

const [file, threads] = process.argv.slice(2);
const database = await (await DuckDBInstance.create(":memory:", threads && { threads })).connect();
const result = await database.runAndReadAll(`
  SELECT name, min(value), avg(value), max(value)
  FROM read_csv('${file}', auto_detect = false, delim = ';', columns = {'name': 'VARCHAR', 'value': 'DOUBLE'})
  GROUP BY name`);
const lines = result.getRows().map(([name, min, mean, max]) => `${name};${min};${mean.toFixed(3)};${max}`);
console.log(lines.sort().join("\n"));
