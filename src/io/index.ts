// Files, handles, directories and helper threads. It is the only user of `node:` modules.
export { decodeFile, decodeFileSync, encodeFile, encodeFileSync } from "./codec-files.js";
export { getSearchPath, readDirectory, readDirectorySync } from "./directory.js";
export { Handle, type GetLineOptions } from "./handle.js";
export type { OpenMode } from "./open-file.js";
export type { FilePath } from "./path.js";
export { readFile, readFileSync } from "./read-file.js";
export { readFileLazy } from "./read-lazy.js";
export { getContents, getContentsLazy, getLine, interact, print, putStr, putStrLn } from "./standard.js";
export { appendFile, appendFileSync, writeFile, writeFileSync, type WriteFileOptions } from "./write-file.js";
