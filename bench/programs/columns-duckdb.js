// The columns stay inside DuckDB, which spares it their way into JavaScript.
import { DuckDBInstance } from "@duckdb/node-api";

const database = await (await DuckDBInstance.create(":memory:")).connect();
await database.run(`CREATE TABLE cells AS FROM read_csv('${process.argv[2]}')`);
console.log((await database.runAndReadAll("SELECT sum(COLUMNS(*)) FROM cells")).getRows()[0].join(" "));
