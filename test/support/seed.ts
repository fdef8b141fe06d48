import fc from "fast-check";

// SEED=n tries other cases, and RUNS=n more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 100) });
