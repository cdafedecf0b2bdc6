// Which variable a name leads to, through re-exports, as ResolveExport of the language's specification has it.
import { didYouMean } from "../../shared/text/nearest.js";
import { PlanError } from "../problem.js";
import { isTypeScript } from "./compile.js";
import { DEFAULT, type Imported } from "./compile/module-syntax.js";
import { readManifest } from "./manifest.js";
import type { Module, Namespace } from "./module.js";

/** A variable of an ES module, a property of another module's exports, or with no `name` a whole namespace. */
interface Binding {
  readonly module: Module;
  readonly name: string | undefined;
  readonly importer: string;
}

/** A name is `"unknown"` while it may come from a module that shows its exports only once it has run. */
type Found = Binding | "missing" | "ambiguous" | "unknown";

/** Throws if the module imports, or passes on, a name that is certainly not there. */
export function checkImports(module: Module): void {
  const { imports = [], exports = [] } = module.compiled ?? {};
  for (const [, imported] of [...imports, ...exports]) {
    if (typeof imported === "string") continue;
    const found = followImport(module, imported, new Set());
    if (found === "missing" || found === "ambiguous")
      throw new PlanError(describeMissing(module, imported, found), imported.request.locate());
  }
}

/** Gives a function that reads the import's value of the moment. */
export function bindImport(module: Module, imported: Imported): () => unknown {
  return bind(() => followImport(module, imported, new Set()), imported.name);
}

/** Whether an import is a function that has been made and that nothing can replace. */
export function isFixedFunction(importer: Module, imported: Imported): boolean {
  const found = followImport(importer, imported, new Set());
  if (typeof found === "string" || found.name === undefined || found.module.ending !== "done") return false;
  if (typeof read(found) !== "function") return false;
  const { compiled } = found.module;
  if (!compiled?.hasExports) return true;
  const name = found.name.replaceAll("$", "\\$");
  const assigned = `(?:let|var) ${name}(?![\\w$])|(?<!const |[\\w$.])${name} [|&?]*= `;
  return !new RegExp(assigned).test(compiled.body);
}

/** What `import * as` gives. The view of a CommonJS module depends on how the importer would be compiled. */
export function getNamespace(module: Module, importer: string): Namespace {
  if (module.view) return module.view;
  const namespace = describeExports(module, listNames(module, new Set()).sort(), importer);
  Object.seal(Object.defineProperty(namespace, Symbol.toStringTag, { value: "Module" }));
  const isFinal = module.compiled?.hasExports
    ? isComplete(module, new Set())
    : module.ending && !isCompiledModule(module);
  if (isFinal) module.view = namespace;
  return namespace;
}

/** An ES module's exports, in the order in which they are written. */
export function listExports(module: Module): Namespace {
  return describeExports(module, listNames(module, new Set()), module.file);
}

const facades = new WeakMap<Module, Namespace>();

/** What `require` gives. As in Node, `__esModule` tells compiled code that `default` is a default export. */
export function getRequired(module: Module): unknown {
  if (!module.compiled?.hasExports) return module.commonJs.exports;
  const namespace = getNamespace(module, module.file);
  if ("module.exports" in namespace) return namespace["module.exports"];
  if (!("default" in namespace) || "__esModule" in namespace) return namespace;
  const facade =
    facades.get(module) ??
    (Object.create(null, {
      __esModule: { value: true, enumerable: true },
      ...Object.getOwnPropertyDescriptors(namespace),
    }) as Namespace);
  facades.set(module, facade);
  return facade;
}

function describeExports(module: Module, names: readonly string[], importer: string): Namespace {
  const namespace = Object.create(null) as Namespace;
  for (const name of names) {
    const find = (): Found => findExport(module, name, importer, new Set());
    if (find() !== "ambiguous")
      Object.defineProperty(namespace, name, { enumerable: true, get: bind(find, name) });
  }
  return namespace;
}

function bind(find: () => Found, name: string | undefined): () => unknown {
  let found: Found = "unknown";
  return () => {
    if (typeof found === "string") found = find();
    if (typeof found === "string") throw new ReferenceError(`Cannot access '${name}' before initialization`);
    return read(found);
  };
}

function read({ module, name, importer }: Binding): unknown {
  if (name === undefined) return getNamespace(module, importer);
  if (module.compiled?.hasExports) {
    const instance = module.instantiate?.();
    void instance?.declare();
    const value = instance?.locals[name]?.();
    if (name === DEFAULT && typeof value === "function" && value.name === DEFAULT)
      Object.defineProperty(value, "name", { value: "default" });
    return value;
  }
  if (isNativeModule(module)) return module.view?.[name];
  const exports = module.commonJs.exports as Namespace;
  return name !== "default" || (isCompiledModule(module) && compilesToRequire(importer))
    ? exports[name]
    : exports;
}

function followImport(importer: Module, { request, name }: Imported, seen: Set<string>): Found {
  const module = importer.dependencies.get(request);
  if (!module) return "unknown";
  return name === undefined
    ? { module, name, importer: importer.file }
    : findExport(module, name, importer.file, seen);
}

function findExport(module: Module, name: string, importer: string, seen: Set<string>): Found {
  const { compiled } = module;
  if (!compiled?.hasExports) {
    if (hasProperty(module, name)) return module.started ? { module, name, importer } : "unknown";
    return module.ending ? "missing" : "unknown";
  }
  const key = `${module.file}${module.suffix}\0${name}`;
  if (seen.has(key)) return "missing";
  seen.add(key);
  const own = compiled.exports.get(name);
  if (own) return typeof own === "string" ? { module, name: own, importer } : followImport(module, own, seen);
  if (name === "default" || (name === "__esModule" && compiled.stars.length > 0)) return "missing";
  const all = compiled.stars.map((request) => followImport(module, { request, name }, seen));
  const [first, ...others] = all.filter((one) => typeof one === "object");
  if (
    all.includes("ambiguous") ||
    others.some((one) => one.module !== first?.module || one.name !== first.name)
  )
    return "ambiguous";
  return first ?? (all.includes("unknown") ? "unknown" : "missing");
}

/** Node guesses a CommonJS module's names from its text. Here every property counts, as in tsc's output. */
function hasProperty(module: Module, name: string): boolean {
  if (isNativeModule(module)) return name in (module.view ?? {});
  if (name === "default") return true;
  const exports: unknown = module.commonJs.exports;
  if (Object(exports) !== exports) return false;
  const holder = exports as object;
  return Object.hasOwn(holder, name) || (name in holder && !(name in Function.prototype));
}

function listNames(module: Module, seen: Set<Module>): string[] {
  if (seen.has(module)) return [];
  seen.add(module);
  if (isNativeModule(module)) return Object.keys(module.view ?? {});
  if (!module.compiled?.hasExports) {
    const exports: unknown = module.commonJs.exports;
    return [...new Set(["default", ...(Object(exports) === exports ? Object.keys(exports as object) : [])])];
  }
  const passedOn = listStars(module).flatMap((one) => listNames(one, seen));
  const names = passedOn.filter((name) => name !== "default" && name !== "__esModule");
  return [...new Set([...module.compiled.exports.keys(), ...names])];
}

/** Whether all the names that an ES module exports are known yet. */
function isComplete(module: Module, seen: Set<Module>): boolean {
  if (seen.has(module)) return true;
  seen.add(module);
  return module.compiled?.hasExports
    ? listStars(module).every((one) => isComplete(one, seen))
    : Boolean(module.ending);
}

function listStars({ compiled, dependencies }: Module): Module[] {
  return compiled?.stars.flatMap((request) => dependencies.get(request) ?? []) ?? [];
}

/** An ES module that Node has loaded has its namespace in the place of its exports. */
function isNativeModule({ isOutside, view, commonJs }: Module): boolean {
  return isOutside && view !== undefined && view === commonJs.exports;
}

/** Whether a CommonJS module says that it was compiled from an ES module with a default export. */
function isCompiledModule({ commonJs }: Module): boolean {
  const holder = Object(commonJs.exports) as Namespace;
  return holder["__esModule"] === true && "default" in holder;
}

/** tsc turns such a file's imports into `require`, and then a default import honours `__esModule`. */
function compilesToRequire(file: string): boolean {
  if (!isTypeScript(file) || file.endsWith(".mts")) return false;
  return file.endsWith(".cts") || readManifest(file).type !== "module";
}

function describeMissing(importer: Module, { request, name = "" }: Imported, found: Found): string {
  const { specifier } = request;
  if (found === "ambiguous")
    return `'${specifier}' gets '${name}' from two 'export *' statements: export the one that you mean by name`;
  if (name === "default")
    return `'${specifier}' has no default export: import its exports by name, in braces`;
  const module = importer.dependencies.get(request);
  const names = module ? listNames(module, new Set()) : [];
  const cure = didYouMean(name, names, "correct the name or, if it is a type, put 'type' before it");
  return `'${specifier}' does not export '${name}': ${cure}`;
}
