import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { orUndefined } from "./errors.js";

/** Version 4 or 5. Only 4 has `check` and a default export. */
export type FastCheck = typeof import("fast-check");

interface Manifest {
  readonly version: string;
  readonly exports?: { readonly "."?: string | { readonly import?: { readonly default?: string } } };
}

/**
 * The copy of fast-check that a user's file imports, which argvet's own directory may not lead to. Another copy
 * would miss what `configureGlobal` has set, and another version cannot run the file's arbitraries.
 */
export function loadFastCheck(file: string): FastCheck {
  const require = [file, import.meta.url]
    .map((from) => createRequire(from))
    .find(({ resolve }) => orUndefined(() => resolve("fast-check/package.json")));
  if (!require) throw new Error("fast-check is not installed: run 'npm install --save-dev fast-check'");
  const path = require.resolve("fast-check/package.json");
  const { version, exports } = require(path) as Manifest;
  if (Number.parseInt(version) < 4)
    throw new Error(`argvet needs fast-check 4 or later, and this project has ${version}: upgrade it`);
  // Version 4 has one build for `require` and one for `import`, each with settings of its own.
  const required = require.resolve("fast-check");
  const entry = exports?.["."];
  const imported = typeof entry === "object" ? entry.import?.default : undefined;
  return require(
    imported && !require.cache[required] ? join(dirname(path), imported) : required,
  ) as FastCheck;
}
