import { didYouMean } from "../../shared/text/nearest.js";
import { PlanError } from "../problem.js";
import { isTypeScript } from "./compile.js";
import { readManifest } from "./manifest.js";

/** What `import * as` gives. */
export type Namespace = Record<string, unknown>;

/** The namespace is marked `__esModule`, which compiled CommonJS looks for when it requires a module. */
export function emptyNamespace(): Namespace {
  return Object.create(null, { __esModule: { value: true } }) as Namespace;
}

/** What an import sees of a CommonJS module: each of its properties by name, and the whole as `default`. */
export function toNamespace(exports: unknown, importer: string): Namespace {
  const holder = Object(exports) as Namespace;
  const namespace = Object.create(null) as Namespace;
  const ownDefault = holder["__esModule"] === true && "default" in holder && compilesToRequire(importer);
  namespace["default"] = ownDefault ? holder["default"] : exports;
  if (holder === exports) exportAll(namespace, holder);
  return namespace;
}

/** `export * from`: a name that the module exports itself wins. */
export function exportAll(target: Namespace, source: Namespace): void {
  for (const name of Object.keys(source)) {
    if (name === "default" || name === "__esModule" || name in target) continue;
    Object.defineProperty(target, name, { enumerable: true, configurable: true, get: () => source[name] });
  }
}

/** Gives the namespace, or throws if it lacks one of these names. */
export function requireNames(namespace: Namespace, names: readonly string[], specifier: string): Namespace {
  const missing = names.find((name) => !(name in namespace));
  if (missing === undefined) return namespace;
  if (missing === "default") {
    throw new PlanError(`'${specifier}' has no default export: import its exports by name, in braces`);
  }
  const cure = didYouMean(
    missing,
    Object.keys(namespace),
    "correct the name or, if it is a type, put 'type' before it",
  );
  throw new PlanError(`'${specifier}' does not export '${missing}': ${cure}`);
}

/** tsc turns such a file's imports into `require`, and then a default import honours `__esModule`. */
function compilesToRequire(file: string): boolean {
  if (!isTypeScript(file) || file.endsWith(".mts")) return false;
  return file.endsWith(".cts") || readManifest(file).type !== "module";
}
