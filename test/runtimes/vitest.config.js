import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["test/runtimes/*.test.ts"], testTimeout: 120_000 } });
