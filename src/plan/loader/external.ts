// Modules that Node loads itself: its own, argvet's, and installed packages.
import { createRequire, isBuiltin } from "node:module";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { type Namespace, toNamespace } from "./namespace.js";
import { resolveImport } from "./resolve.js";

// Through this package's own name, "argvet" is the running copy, whatever the user has installed.
const require = createRequire(import.meta.url);

/** Modules that this process has already, by specifier, which saves finding and reading them again. */
export const provided: Map<string, Namespace> = new Map();

export function requireOutside(target: string): unknown {
  return provided.get(target) ?? (require(target) as unknown);
}

export function importOutsideNow(target: string, importer: string): Namespace {
  const exports = requireOutside(target) as Namespace | undefined;
  const isModule = provided.has(target) || Object.prototype.toString.call(exports) === "[object Module]";
  return isModule && exports ? exports : toNamespace(exports, importer);
}

export async function importOutside(target: string, importer: string): Promise<Namespace> {
  if (provided.has(target) || isBuiltin(target) || /\.(?:node|json)$/.test(target))
    return importOutsideNow(target, importer);
  const namespace = (await import(isAbsolute(target) ? pathToFileURL(target).href : target)) as Namespace;
  // Node guesses a CommonJS module's names from its text, and misses those that tsc's output would find.
  const commonJs = require.cache[target];
  return commonJs && commonJs.exports === namespace["default"]
    ? toNamespace(commonJs.exports, importer)
    : namespace;
}

/** `import.meta.resolve`. As in Node, a relative specifier need not name a file. */
export function resolveUrl(specifier: string, importer: string): string {
  if (/^\.{0,2}\//.test(specifier) || URL.canParse(specifier))
    return new URL(specifier, pathToFileURL(importer)).href;
  if (isBuiltin(specifier)) return `node:${specifier}`;
  return pathToFileURL(require.resolve(resolveImport(specifier, importer, "import"))).href;
}

export function requireResolve(importer: string): NodeJS.RequireResolve {
  const native = createRequire(importer).resolve;
  const resolve = (specifier: string, options?: NodeJS.RequireResolveOptions): string =>
    options ? native(specifier, options) : require.resolve(resolveImport(specifier, importer, "require"));
  return Object.assign(resolve, native);
}
