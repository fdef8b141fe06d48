export { decodeFile, decodeFileSync, encodeFile, encodeFileSync } from "./codec-files.js";
export { getSearchPath, readDirectory, readDirectorySync } from "./directory.js";
export { Handle, type GetLineOptions, type OpenMode } from "./handle.js";
export type { FilePath } from "./path.js";
export { readFile, readFileSync } from "./read-file.js";
export { readFileLazy } from "./read-lazy.js";
export { getContents, getContentsLazy, getLine, interact, print, putStr, putStrLn } from "./standard.js";
export { appendFile, appendFileSync, writeFile, writeFileSync } from "./write-file.js";
