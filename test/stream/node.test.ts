import { test } from "vitest";
import { LazyByteString } from "../../src/index.js";
import * as stream from "../../src/stream.js";
import { cases } from "./node-cases.js";

test.each(cases)("%s", (_name, run) => run({ ...stream, LazyByteString }));
