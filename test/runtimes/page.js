import { report } from "./portable-cases.js";

console.log(JSON.stringify(await report()));
