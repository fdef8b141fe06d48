// Loads the kernels as a browser would: with no way to reach `Buffer`.
const { getBuiltinModule } = process;
process.getBuiltinModule = undefined;
await import("../../src/kernels/host.js");
process.getBuiltinModule = getBuiltinModule;
