export type { FilePath } from "./path.js";
export { readFile, readFileSync } from "./read-file.js";
export { readFileLazy } from "./read-lazy.js";
