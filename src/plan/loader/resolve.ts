import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { orUndefined } from "../../shared/errors.js";
import { isFile, realPathOrSelf } from "../../shared/paths.js";
import { PlanError } from "../problem.js";
import { isTypeScript } from "./compile.js";
import { type Condition, EXTENSIONS, lookUp, SOURCES } from "./look-up.js";
import { readManifest } from "./manifest.js";

/** An import that names no file. `candidates` are the files that would have done. */
export class UnresolvedError extends PlanError {
  /** As in Node, for code that tries an optional package. */
  readonly code: string;
  readonly candidates: readonly string[];

  constructor(message: string, candidates: readonly string[], code: string) {
    super(message);
    this.code = code;
    this.candidates = candidates;
  }
}

/** The absolute file that an import names. For a built-in module or argvet itself, the specifier. */
export function resolveImport(specifier: string, importer: string, condition: Condition): string {
  if (isBuiltin(specifier) || isOwn(specifier) || specifier.startsWith("data:")) return specifier;
  const path = toPath(specifier, importer);
  // In an ES module a relative specifier is a URL, with its escapes and its query.
  const asUrl = /^[./]/.test(specifier) && /[%?#]/.test(specifier) && decodeUrlPath(specifier, importer);
  const candidates = [path, asUrl].flatMap((one) => (one ? listCandidates(one) : []));
  const file = candidates.find(isFile);
  if (file) return canonicalPath(file);
  const { path: found, error } = lookUp(specifier, importer, condition);
  if (found) return canonicalPath(found);
  const cure = path ? "correct the path" : "install the package, or correct its name";
  const detail = error?.startsWith("Cannot find module") ? cure : error;
  throw new UnresolvedError(
    `cannot find '${specifier}': ${detail}`,
    candidates,
    chooseCode(specifier, error ?? "", condition),
  );
}

function chooseCode(specifier: string, error: string, condition: Condition): string {
  if (specifier.startsWith("node:")) return "ERR_UNKNOWN_BUILTIN_MODULE";
  if (/is not (?:exported|defined by "exports")/.test(error)) return "ERR_PACKAGE_PATH_NOT_EXPORTED";
  if (specifier.startsWith("#")) return "ERR_PACKAGE_IMPORT_NOT_DEFINED";
  return condition === "import" ? "ERR_MODULE_NOT_FOUND" : "MODULE_NOT_FOUND";
}

export function isOwn(specifier: string): boolean {
  return /^argvet(?:\/|$)/.test(specifier);
}

/** The query and fragment of a specifier that is a URL, unless they are a part of the file's own name. */
export function findSuffix(specifier: string, file: string): string {
  const suffix = /^(?:[./]|file:)[^?#]*([?#].*)$/s.exec(specifier)?.[1] ?? "";
  return file.includes(suffix.replace(/\.[cm]?js$/, "")) ? "" : suffix;
}

/** A file is known by its real path, as in Node, so that it is one module however it is reached. */
export function canonicalPath(file: string): string {
  // Under Bazel each file is a link of its own, and only beside the link are the files that were built.
  const runfiles = process.env.TEST_SRCDIR;
  const staged =
    runfiles && !inPackages(file) && realpathSync.native(dirname(file)).startsWith(realPathOrSelf(runfiles));
  return staged ? file : realpathSync.native(file);
}

/** Packages are left to Node, but for those that it cannot read and those that must get this argvet. */
export function isCompiledHere(file: string): boolean {
  if (!isAbsolute(file) || /\.(?:node|wasm)$/.test(file)) return false;
  if (!inPackages(file) || isTypeScript(file) || file.endsWith(".json")) return true;
  const { dependencies, peerDependencies } = readManifest(file, "name");
  return "argvet" in { ...dependencies, ...peerDependencies };
}

export function inPackages(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

function toPath(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith("file:")) return fileURLToPath(specifier);
  const isPath = /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
  return isPath ? resolve(dirname(importer), specifier) : undefined;
}

function decodeUrlPath(specifier: string, importer: string): string | undefined {
  return orUndefined(() => fileURLToPath(new URL(specifier, pathToFileURL(importer))));
}

function listCandidates(path: string): string[] {
  const [, stem, extension = ""] = /^(.*)(\.[cm]?js)$/s.exec(path) ?? [];
  return (
    SOURCES[extension]?.map((source) => `${stem}${source}`) ?? [path, ...EXTENSIONS.map((one) => path + one)]
  );
}
