// The built package. `bench` has a package.json of its own, so it cannot import the library by name.
export * from "../dist/index.js";
export * from "../dist/io.js";
export * from "../dist/stream.js";
export * from "../dist/builder.js";
export * from "../dist/binary.js";
