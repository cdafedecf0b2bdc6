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
    // Tests start real compilers and programs, on machines that may be small and busy.
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
