import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { importPlaces, notePlace, PlanError } from "../problem.js";
import { compile } from "./compile.js";
import { IMPORT, type Request } from "./compile/module-syntax.js";
import { commonJsCache, Evaluator } from "./evaluate.js";
import { checkImports, getNamespace, getRequired, listExports } from "./exports.js";
import { isAtHand, requireOutside, requireResolve, requireTarget, resolveUrl } from "./external.js";
import { prepareInstance, type Scope } from "./instantiate.js";
import { LOAD_LIMIT_MS, withinLimit } from "./limit.js";
import type { Condition } from "./look-up.js";
import { Module, type Namespace } from "./module.js";
import { parseJson, readSource } from "./read.js";
import { canonicalPath, findSuffix, isCompiledHere, resolveImport, UnresolvedError } from "./resolve.js";

/** One of the user's files, from the moment it starts to run. */
export interface UserModule {
  readonly file: string;
  /** What its `export` statements give, in their order, if it has any. */
  readonly namespace: Namespace | undefined;
  readonly commonJs: { readonly exports: unknown };
}

/** Runs the user's files in this thread, each once. On Node 20, its own loader hooks would start a second thread. */
export class Modules {
  /** Every file of the user's that was read, or looked for in vain. */
  readonly sources: Set<string> = new Set();
  readonly #known = new Map<string, Module>();
  readonly #failures = new Map<string, PlanError>();
  readonly #limitMs: number;
  readonly #evaluator: Evaluator;
  /** Imports take turns, as two that entered a cycle at once would each take the other's modules for its own. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(limitMs: number = LOAD_LIMIT_MS) {
    this.#limitMs = limitMs;
    this.#evaluator = new Evaluator(limitMs);
  }

  /** Runs a file that no other imports, within the limit. */
  async load(path: string): Promise<UserModule> {
    return describeModule(await this.#load(path));
  }

  /** What `import * as` would give for a file. */
  async namespace(path: string): Promise<Namespace> {
    return getNamespace(await this.#load(path), path);
  }

  *[Symbol.iterator](): Iterator<UserModule> {
    for (const module of this.#known.values())
      if (module.started && !module.isOutside) yield describeModule(module);
  }

  #load(path: string): Promise<Module> {
    this.sources.add(path);
    // The file before may have been given up on in the middle of its turn.
    this.#turn = Promise.resolve();
    return withinLimit(this.#import(this.#get(canonicalPath(path), "", false)), this.#limitMs);
  }

  async #import(module: Module): Promise<Module> {
    const turn = this.#turn.then(() => this.#evaluator.start(this.#link(module)));
    this.#turn = turn.catch(() => {});
    await turn;
    await this.#evaluator.waitForEnd(module);
    return module;
  }

  #require(specifier: string, parent: Module): unknown {
    const file = this.#resolve(specifier, parent.file, "require");
    if (!isCompiledHere(file)) return requireTarget(file);
    const known = this.#known.get(file);
    if (known?.ending && !known.compiled?.isModule && commonJsCache[file] !== known.commonJs)
      this.#known.delete(file);
    const module = this.#link(this.#get(file, "", false, parent));
    this.#evaluator.runNow(module);
    return getRequired(module);
  }

  #get(file: string, suffix: string, isOutside: boolean, parent?: Module): Module {
    const module = this.#known.get(file + suffix) ?? new Module(file, suffix, isOutside, parent?.commonJs);
    this.#known.set(file + suffix, module);
    return module;
  }

  /** Reads a module and all that it imports, and checks their names, before any of them runs. */
  #link(root: Module): Module {
    const fresh: Module[] = [];
    try {
      this.#read(root, fresh);
      for (const module of fresh) checkImports(module);
    } catch (error) {
      // Another file may import those that are sound, and must get the same error from the others.
      for (const module of fresh) module.linked = false;
      throw this.#recall(error);
    }
    return root;
  }

  /** One fault is one error, however many files it keeps from loading. */
  #recall(error: unknown): unknown {
    if (!(error instanceof PlanError)) return error;
    const key = JSON.stringify([error.message, error.place, importPlaces.get(error)]);
    if (!this.#failures.has(key)) this.#failures.set(key, error);
    return this.#failures.get(key);
  }

  #read(module: Module, fresh: Module[]): void {
    if (module.linked) return;
    module.linked = true;
    fresh.push(module);
    const { file } = module;
    if (module.isOutside) return isAtHand(module) ? requireOutside(module) : undefined;
    this.sources.add(file);
    if (file.endsWith(".json")) return void (module.commonJs.exports = parseJson(file, readSource(file)));
    const compiled = (module.compiled ??= compile(file, readSource(file)));
    module.instantiate ??= prepareInstance(module, compiled, () => this.#createScope(module));
    for (const request of compiled.requests) {
      try {
        module.dependencies.set(request, this.#find(request, file));
      } catch (error) {
        notePlace(error, request.locate);
        throw error;
      }
    }
    for (const dependency of module.dependencies.values()) this.#read(dependency, fresh);
  }

  #find({ specifier, attributes }: Omit<Request, "locate">, importer: string): Module {
    const file = this.#resolve(specifier, importer, "import");
    for (const [key, value] of Object.entries(attributes)) {
      if (key === "type" && value === "json" && file.endsWith(".json")) continue;
      throw new PlanError(
        `cannot import '${specifier}' with ${key} '${String(value)}': only a .json file takes an attribute, type 'json'. Use fromFile or readFileSync for other files`,
      );
    }
    return this.#get(file, findSuffix(specifier, file), !isCompiledHere(file));
  }

  #createScope(module: Module): Scope {
    const { file, suffix, commonJs } = module;
    const require = Object.assign(
      (specifier: string) => this.#require(specifier, module),
      createRequire(file),
      {
        resolve: requireResolve(file),
      },
    );
    commonJs.require = require;
    const importLater = async (
      specifier: unknown,
      options?: { with?: Request["attributes"] },
    ): Promise<Namespace> => {
      const found = this.#find({ specifier: String(specifier), attributes: options?.with ?? {} }, file);
      return getNamespace(await this.#import(found), file);
    };
    const meta = Object.assign(Object.create(null) as object, {
      url: pathToFileURL(file).href + suffix,
      filename: file,
      dirname: dirname(file),
      main: false,
      resolve: (specifier: string) => resolveUrl(specifier, file),
    });
    return {
      require,
      module: commonJs,
      exports: commonJs.exports as unknown,
      __filename: file,
      __dirname: dirname(file),
      [IMPORT]: Object.assign(importLater, { meta }),
    };
  }

  #resolve(specifier: string, importer: string, condition: Condition): string {
    try {
      return resolveImport(specifier, importer, condition);
    } catch (error) {
      if (error instanceof UnresolvedError) for (const file of error.candidates) this.sources.add(file);
      throw error;
    }
  }
}

function describeModule(module: Module): UserModule {
  const { file, commonJs, compiled } = module;
  return { file, commonJs, namespace: compiled?.hasExports ? listExports(module) : undefined };
}
