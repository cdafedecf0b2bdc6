import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const source = (name) => fileURLToPath(new URL(`src/${name}.ts`, import.meta.url));

/**
 * What `npm run test:quick` leaves out: the folders that test argvet with another tool, and each file that imports
 * a `compilers.js` or `editors.js` or names `bin/tsc`. `testWith` skips its own tests.
 */
function listSlowTests() {
  const tests = new URL("test/", import.meta.url);
  const compiling = readdirSync(tests, { recursive: true })
    .filter((name) => name.endsWith(".test.ts"))
    .filter((name) =>
      /\/(?:compilers|editors)\.js"|bin\/tsc/.test(readFileSync(new URL(name, tests), "utf8")),
    );
  return ["{check,cmake,package,vitest}/**", ...compiling].map(
    (name) => `test/${name.replaceAll("\\", "/")}`,
  );
}

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^argvet$/, replacement: source("index") },
      { find: /^argvet\/property$/, replacement: source("property") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: [...configDefaults.exclude, ...(mode === "quick" ? listSlowTests() : [])],
    // Many tests mostly wait on a timeout or a grace period.
    maxWorkers: Math.min(8, availableParallelism() + 1),
    // Tests start real compilers and programs, on machines that may be small and busy.
    testTimeout: 180_000,
    hookTimeout: 240_000,
  },
}));
