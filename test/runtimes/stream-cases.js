// Runs the cases of real streams on the built package, and prints the name of each that passes.
import console from "node:console";
import { LazyByteString } from "../../dist/index.js";
import * as stream from "../../dist/stream.js";
import { cases } from "../stream/node-cases.js";

for (const [name, run] of cases) {
  await run({ ...stream, LazyByteString });
  console.log(name);
}
