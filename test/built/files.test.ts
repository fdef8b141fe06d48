import { describe } from "vitest";
import { testFiles } from "../support/file-cases.js";

describe.runIf(process.platform === "linux")("files, in a process of their own", () => {
  testFiles([process.execPath], { pollsSockets: true });
});
