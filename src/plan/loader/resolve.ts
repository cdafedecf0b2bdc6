import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ResolverFactory } from "oxc-resolver";
import { PlanError } from "../problem.js";
import { isTypeScript } from "./compile.js";

export type Condition = "import" | "require";

const EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".json"];

// As for tsc, the source comes before a compiled copy beside it, which may be stale.
const SOURCES: Record<string, string[]> = {
  ".js": [".ts", ".tsx", ".js"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};

const resolvers: { [condition in Condition]?: ResolverFactory } = {};

/** An import that names no file. `candidates` are the files that would have done. */
export class UnresolvedError extends PlanError {
  readonly candidates: readonly string[];

  constructor(message: string, candidates: readonly string[]) {
    super(message);
    this.candidates = candidates;
  }
}

/** The absolute file that an import names. For a built-in module or argvet itself, the specifier. */
export function resolveImport(specifier: string, importer: string, condition: Condition): string {
  if (isBuiltin(specifier) || /^(?:argvet(?:\/|$)|data:)/.test(specifier)) return specifier;
  const path = pathOf(specifier, importer);
  // In an ES module a relative specifier is a URL, with its escapes and its query.
  const asUrl = specifier.startsWith(".") && /[%?#]/.test(specifier) && urlPathOf(specifier, importer);
  const candidates = [path, asUrl].flatMap((one) => (one ? candidatesFor(one) : []));
  const file = candidates.find(isFile);
  if (file) return identityOf(file);
  const { path: found, error } = resolver(condition).resolveFileSync(importer, specifier);
  if (found) return identityOf(found);
  const cure = path ? "correct the path" : "install the package, or correct its name";
  const detail = error?.startsWith("Cannot find module") ? cure : error;
  throw new UnresolvedError(`cannot find '${specifier}': ${detail}`, candidates);
}

/** A file is known by its real path, as in Node, so that it is one module however it is reached. */
export function identityOf(file: string): string {
  // Under Bazel each file is a link of its own, and only beside the link are the files that were built.
  const runfiles = process.env.TEST_SRCDIR;
  const staged =
    runfiles && !inPackages(file) && realpathSync.native(dirname(file)).startsWith(realPathOr(runfiles));
  return staged ? file : realpathSync.native(file);
}

/** Packages are left to Node, but for those that it cannot read and those that must get this argvet. */
export function isCompiledHere(file: string): boolean {
  if (!isAbsolute(file) || /\.(?:node|wasm)$/.test(file)) return false;
  if (!inPackages(file) || isTypeScript(file) || file.endsWith(".json")) return true;
  const { dependencies, peerDependencies } = manifestOf(file, "name");
  return "argvet" in { ...dependencies, ...peerDependencies };
}

interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

/** The nearest package.json above a file, or the nearest that has `field`. */
export function manifestOf(file: string, field?: keyof Manifest): Manifest {
  const directory = dirname(file);
  if (directory === file) return {};
  const path = join(directory, "package.json");
  const manifest = isFile(path) && (JSON.parse(readFileSync(path, "utf8").trim()) as Manifest);
  return manifest && (!field || field in manifest) ? manifest : manifestOf(directory, field);
}

export function inPackages(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

function pathOf(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith("file:")) return fileURLToPath(specifier);
  const isPath = /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
  return isPath ? resolve(dirname(importer), specifier) : undefined;
}

function realPathOr(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}

function urlPathOf(specifier: string, importer: string): string | undefined {
  try {
    return fileURLToPath(new URL(specifier, pathToFileURL(importer)));
  } catch {
    return undefined;
  }
}

function candidatesFor(path: string): string[] {
  const [, stem, extension = ""] = /^(.*)(\.[cm]?js)$/s.exec(path) ?? [];
  return (
    SOURCES[extension]?.map((source) => `${stem}${source}`) ?? [path, ...EXTENSIONS.map((one) => path + one)]
  );
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

function resolver(condition: Condition): ResolverFactory {
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  return (resolvers[condition] ??= new oxc.ResolverFactory({
    tsconfig: "auto",
    conditionNames: ["node", "module-sync", condition],
    extensions: [...EXTENSIONS, ".node"],
    extensionAlias: SOURCES,
    symlinks: false,
  }));
}
