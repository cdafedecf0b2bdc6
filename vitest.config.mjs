import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (name) => fileURLToPath(new URL(`src/${name}.ts`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^argvet$/, replacement: source("index") },
      { find: /^argvet\/property$/, replacement: source("property") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests mostly wait on a timeout or a grace period.
    maxWorkers: Math.min(8, availableParallelism() + 1),
    // Tests start real compilers and programs, on machines that may be small and busy.
    testTimeout: 180_000,
    hookTimeout: 240_000,
  },
});
