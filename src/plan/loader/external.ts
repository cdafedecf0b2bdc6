// Modules that Node loads itself: its own, argvet's, and installed packages.
import { createRequire, isBuiltin } from "node:module";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { errorCode, errorMessage } from "../../shared/errors.js";
import { PlanError } from "../problem.js";
import { readManifest } from "./manifest.js";
import type { Module, Namespace } from "./module.js";
import { isOwn, resolveImport } from "./resolve.js";

// Through this package's own name, "argvet" is the running copy, whatever the user has installed.
const require = createRequire(import.meta.url);

/** Modules that this process has already, by specifier, which saves finding and reading them again. */
export const provided: Map<string, Namespace> = new Map();

/** Whether `requireOutside` gives what an import would. That saves starting Node's loader of ES modules. */
export function isAtHand({ file }: Module): boolean {
  return provided.has(file) || isBuiltin(file) || /\.(?:node|json)$/.test(file);
}

export function requireTarget(target: string): unknown {
  try {
    return provided.get(target) ?? (require(target) as unknown);
  } catch (error) {
    throw explainFailure(target, error);
  }
}

export function requireOutside(module: Module): void {
  const exports = requireTarget(module.file);
  adopt(module, exports, provided.has(module.file) || types.isModuleNamespaceObject(exports));
}

export async function importOutside(module: Module): Promise<void> {
  const { file, suffix } = module;
  if (mayBeCommonJs(file)) {
    try {
      return requireOutside(module);
    } catch (error) {
      if (errorCode(error) !== "ERR_REQUIRE_ASYNC_MODULE") throw error;
    }
  }
  const url = file.startsWith("data:") ? file : pathToFileURL(locateImport(file)).href + suffix;
  // A promise would call an exported `then`, so the namespace comes inside another.
  const holder = `export * as namespace from ${JSON.stringify(url)}`;
  try {
    const held = (await import(`data:text/javascript,${encodeURIComponent(holder)}`)) as Namespace;
    adopt(module, held["namespace"], true);
  } catch (error) {
    throw explainFailure(file, error);
  }
}

/** Yarn does not know the condition `module-sync`, and so leads `require` to argvet's CommonJS entries. */
function locateImport(target: string): string {
  const file = require.resolve(target);
  return isOwn(target) ? file.replace(/\.cjs$/, ".js") : file;
}

function mayBeCommonJs(file: string): boolean {
  if (!isAbsolute(file) || /\.(?:mjs|wasm)$/.test(file)) return false;
  return file.endsWith(".cjs") || readManifest(file).type !== "module";
}

function adopt(module: Module, exports: unknown, isNamespace: boolean): void {
  module.commonJs.exports = exports;
  if (isNamespace) module.view = exports as Namespace;
  module.started = true;
  module.ending = "done";
}

/** A package that was made for a later Node fails in ways that do not say so. */
function explainFailure(file: string, error: unknown): unknown {
  const { name, version, engines } = isAbsolute(file) ? readManifest(file, "name") : {};
  const least = /^>= ?v?(\d[\d.]*)$/.exec(engines?.node ?? "")?.[1];
  if (!least || least.localeCompare(process.versions.node, "en", { numeric: true }) <= 0) return error;
  return new PlanError(
    `${name} ${version} does not load (${errorMessage(error)}). It needs Node ${least}, and this is ${process.versions.node}: use a later Node, or an earlier ${name}`,
  );
}

/** `import.meta.resolve`. As in Node, a relative specifier need not name a file. */
export function resolveUrl(specifier: string, importer: string): string {
  if (/^\.{0,2}\//.test(specifier) || URL.canParse(specifier))
    return new URL(specifier, pathToFileURL(importer)).href;
  if (isBuiltin(specifier)) return `node:${specifier}`;
  return pathToFileURL(locateImport(resolveImport(specifier, importer, "import"))).href;
}

/** `require.resolve`. Node's answer comes first, as a test asks for `./cli.js` in order to start that file. */
export function requireResolve(importer: string): NodeJS.RequireResolve {
  const native = createRequire(importer).resolve;
  const resolve = (specifier: string, options?: NodeJS.RequireResolveOptions): string => {
    if (isOwn(specifier)) return require.resolve(specifier);
    try {
      return native(specifier, options);
    } catch (error) {
      if (options) throw error;
      return resolveImport(specifier, importer, "require");
    }
  };
  return Object.assign(resolve, native);
}
