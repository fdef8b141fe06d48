import { defineConfig } from "vitest/config";

// These tests install packages from the registry, or move gigabytes.
export default defineConfig({ test: { include: ["test/slow/*.test.ts"], testTimeout: 600_000 } });
