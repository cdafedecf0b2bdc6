import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { PlanError } from "../problem.js";
import { compile } from "./compile.js";
import { importOutside, importOutsideNow, requireOutside, requireResolve, resolveUrl } from "./external.js";
import { LOAD_LIMIT_MS, withinLimit } from "./limit.js";
import type { Condition } from "./look-up.js";
import { emptyNamespace, exportAll, type Namespace, requireNames, toNamespace } from "./namespace.js";
import { parseJson, readSource } from "./read.js";
import { canonicalPath, isCompiledHere, resolveImport, UnresolvedError } from "./resolve.js";
import { type Bindings, runCompiled } from "./wrap.js";

/** One of the user's files, from the moment it starts to run. */
export interface UserModule {
  readonly file: string;
  /** What its `export` statements give, if it has any. */
  namespace?: Namespace;
  /** What CommonJS calls `module`. */
  readonly commonJs: { exports: unknown; readonly id: string; readonly filename: string };
  ending?: { readonly error: unknown } | "done";
  /** Resolves once it has an `ending`. */
  ended?: Promise<void>;
  /** The module that one of its `import` statements is waiting for. */
  waitsFor?: UserModule | undefined;
}

/** Runs the user's files in this thread, each once. Node's own loader hooks would start a second thread. */
export class Modules {
  /** Every file of the user's that was read, or looked for in vain. */
  readonly sources: Set<string> = new Set();
  readonly #started = new Map<string, UserModule>();
  readonly #limitMs: number;

  constructor(limitMs: number = LOAD_LIMIT_MS) {
    this.#limitMs = limitMs;
  }

  /** Runs a file that no other imports, within the limit. */
  load(path: string): Promise<UserModule> {
    this.sources.add(path);
    return withinLimit(this.#runToEnd(path), this.#limitMs);
  }

  /** What `import * as` would give for a file. */
  async namespace(path: string): Promise<Namespace> {
    return getNamespace(await this.load(path), path);
  }

  [Symbol.iterator](): Iterator<UserModule> {
    return this.#started.values();
  }

  async #runToEnd(path: string): Promise<UserModule> {
    const module = this.#start(canonicalPath(path), "import");
    await module.ended;
    return throwIfFailed(module);
  }

  #start(file: string, by: Condition, importer?: UserModule): UserModule {
    const known = this.#started.get(file);
    const module: UserModule = known ?? { file, commonJs: { exports: {}, id: file, filename: file } };
    if (importer) importer.waitsFor = module;
    if (known) return known;
    this.#started.set(file, module);
    this.sources.add(file);
    let settle = (): void => {};
    module.ended = new Promise((resolve) => (settle = resolve));
    const end = (ending: UserModule["ending"]): void => {
      module.ending = ending;
      settle();
    };
    try {
      const text = readSource(file);
      if (file.endsWith(".json")) {
        module.commonJs.exports = parseJson(file, text);
        end("done");
        return module;
      }
      const compiled = compile(file, text);
      if (compiled.hasExports) module.namespace = emptyNamespace();
      runCompiled(file, compiled, this.#createBindings(module, by), {
        importsWait: by === "import",
        limitMs: this.#limitMs,
        done: () => end("done"),
        fail: (error) => end({ error }),
      });
    } catch (error) {
      end({ error });
    }
    return module;
  }

  #createBindings(module: UserModule, by: Condition): Bindings {
    const { file, commonJs, namespace = {} } = module;
    const locate = (specifier: string, condition: Condition): string =>
      this.#resolve(specifier, file, condition);
    const require = (specifier: string): unknown => {
      const target = locate(specifier, "require");
      if (!isCompiledHere(target)) return requireOutside(target);
      const required = this.#require(target);
      return required.namespace ?? required.commonJs.exports;
    };
    Object.assign(require, createRequire(file), { resolve: requireResolve(file) });
    return {
      require,
      module: commonJs,
      exports: commonJs.exports,
      __filename: file,
      __dirname: dirname(file),
      __vite_ssr_exports__: namespace,
      __vite_ssr_exportAll__: (source: Namespace) => exportAll(namespace, source),
      __vite_ssr_import__: (specifier: string, { importedNames = [] }: { importedNames?: string[] } = {}) =>
        by === "import"
          ? this.#import(module, specifier, importedNames)
          : this.#importNow(file, specifier, importedNames),
      __vite_ssr_dynamic_import__: async (specifier: unknown) => {
        const target = locate(String(specifier), "import");
        return isCompiledHere(target)
          ? getNamespace(await this.#runToEnd(target), file)
          : importOutside(target, file);
      },
      __vite_ssr_import_meta__: {
        url: pathToFileURL(file).href,
        filename: file,
        dirname: dirname(file),
        main: false,
        resolve: (specifier: string) => resolveUrl(specifier, file),
      },
    };
  }

  async #import(importer: UserModule, specifier: string, names: readonly string[]): Promise<Namespace> {
    const target = this.#resolve(specifier, importer.file, "import");
    if (!isCompiledHere(target))
      return requireNames(await importOutside(target, importer.file), names, specifier);
    const known = this.#started.get(target);
    if (known && !known.ending && leadsTo(known, importer)) return getNamespace(known, importer.file);
    const module = this.#start(target, "import", importer);
    await module.ended;
    importer.waitsFor = undefined;
    return requireNames(getNamespace(throwIfFailed(module), importer.file), names, specifier);
  }

  /** Runs an `import` statement in a file that is being `require`d. */
  #importNow(importer: string, specifier: string, names: readonly string[]): Namespace {
    const target = this.#resolve(specifier, importer, "import");
    if (!isCompiledHere(target)) return requireNames(importOutsideNow(target, importer), names, specifier);
    const module = this.#require(target);
    return requireNames(getNamespace(module, importer), module.ending ? names : [], specifier);
  }

  #require(file: string): UserModule {
    const inCycle = this.#started.has(file);
    const module = this.#start(file, "require");
    if (inCycle || module.ending) return throwIfFailed(module);
    throw new PlanError(`${file} has a top-level await, so it cannot be required: import it instead`);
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

function throwIfFailed(module: UserModule): UserModule {
  if (typeof module.ending === "object") throw module.ending.error;
  return module;
}

function leadsTo(from: UserModule | undefined, to: UserModule): boolean {
  return from !== undefined && (from === to || leadsTo(from.waitsFor, to));
}

function getNamespace({ namespace, commonJs }: UserModule, importer: string): Namespace {
  return namespace ?? toNamespace(commonJs.exports, importer);
}
