// The order in which linked modules run. It follows InnerModuleEvaluation of the language's specification.
import { createRequire } from "node:module";
import { notePlace, PlanError } from "../problem.js";
import { checkImports } from "./exports.js";
import { importOutside, requireOutside } from "./external.js";
import { callWithinLimit } from "./limit.js";
import type { Module } from "./module.js";

/** Node's own, so that a CommonJS file runs once however it is reached, and again once its entry is deleted. */
export const commonJsCache: NodeJS.Dict<NodeJS.Module> = createRequire(import.meta.url).cache;

/** A module that has a top-level `await`, or imports one that has, and has not ended. */
interface Wait {
  /** Modules that become ready together run in the order in which they began to wait. */
  readonly order: number;
  /** How many of its imports have yet to end. */
  pending: number;
  readonly importers: Module[];
  readonly listeners: (() => void)[];
}

export class Evaluator {
  readonly #limitMs: number;
  readonly #waits = new Map<Module, Wait>();
  /** A cycle ends when the module by which it was entered does. */
  readonly #cycleRoots = new Map<Module, Module>();
  #waitsBegun = 0;

  constructor(limitMs: number) {
    this.#limitMs = limitMs;
  }

  /** Runs a module and what it imports, as far as they go without a top-level `await` of the user's. */
  async start(module: Module): Promise<void> {
    // An asynchronous generator needs a turn to come to rest, so those that a cycle may read early get it now.
    for (const one of listUnstarted(module))
      if (one.compiled?.hasAwait && isInCycle(one)) await one.instantiate?.().declare();
    for (const outside of this.#walk(module))
      await importOutside(outside).catch((error: unknown) => (outside.ending = { error }));
  }

  /** Settles when a module that has been started ends. */
  async waitForEnd(module: Module): Promise<void> {
    const root = this.#cycleRoots.get(module) ?? module;
    const wait = this.#waits.get(root);
    if (wait) await new Promise<void>((resolve) => wait.listeners.push(resolve));
    root.throwIfFailed();
  }

  /** Runs a module to its end, for `require`. */
  runNow(module: Module): void {
    const slow =
      listUnstarted(module).find(({ compiled }) => compiled?.hasAwait) ?? (this.#waits.has(module) && module);
    if (slow)
      throw new PlanError(`${slow.file} has a top-level await, so it cannot be required: import it instead`);
    for (const outside of this.#walk(module)) {
      try {
        requireOutside(outside);
      } catch (error) {
        outside.ending = { error };
      }
    }
  }

  /** Yields each module that Node has to load, and goes on when that has an ending. */
  *#walk(root: Module): Generator<Module, void> {
    const stack: Module[] = [];
    try {
      yield* this.#visit(root, stack);
    } catch (error) {
      for (const module of stack) this.#end(module, { error });
      throw error;
    }
  }

  /** Gives the lowest place on the stack that the module leads back to. */
  *#visit(module: Module, stack: Module[]): Generator<Module, number> {
    if (module.isOutside && !module.ending) yield module;
    module.throwIfFailed();
    if (module.started) return stack.includes(module) ? stack.indexOf(module) : Infinity;
    module.started = true;
    const place = stack.push(module) - 1;
    let lowest = place;
    let pending = 0;
    for (const [request, dependency] of module.dependencies) {
      try {
        lowest = Math.min(lowest, yield* this.#visit(dependency, stack));
      } catch (error) {
        if (dependency.isOutside) notePlace(error, request.locate);
        throw error;
      }
      const root = this.#cycleRoots.get(dependency) ?? dependency;
      root.throwIfFailed();
      if (this.#waits.get(root)?.importers.push(module)) pending++;
    }
    if (pending > 0 || module.compiled?.hasAwait)
      this.#waits.set(module, { order: this.#waitsBegun++, pending, importers: [], listeners: [] });
    if (pending === 0) this.#run(module);
    if (lowest === place) for (const member of stack.splice(place)) this.#cycleRoots.set(member, module);
    return lowest;
  }

  #run(module: Module): void {
    if (!module.compiled?.isModule) {
      const cached = commonJsCache[module.file];
      module.commonJs = commonJsCache[module.file] = cached ?? module.commonJs;
      if (cached) return this.#end(module, "done");
    }
    checkImports(module);
    const instance = module.instantiate?.();
    const running = instance && callWithinLimit(() => instance.run(), this.#limitMs, module.file);
    if (!running) return this.#end(module, "done");
    running.then(
      () => this.#resumeImporters(module),
      (error: unknown) => this.#end(module, { error }),
    );
  }

  #resumeImporters(module: Module): void {
    const ready = this.#gatherReady(module).sort(([, a], [, b]) => a.order - b.order);
    if (!module.ending) this.#end(module, "done");
    for (const [importer] of ready) {
      try {
        if (!importer.ending) this.#run(importer);
      } catch (error) {
        this.#end(importer, { error });
      }
    }
  }

  #gatherReady(module: Module): [Module, Wait][] {
    return (this.#waits.get(module)?.importers ?? []).flatMap((importer): [Module, Wait][] => {
      const wait = this.#waits.get(importer);
      const failed = typeof this.#cycleRoots.get(importer)?.ending === "object";
      if (!wait || failed || --wait.pending > 0) return [];
      return [[importer, wait], ...(importer.compiled?.hasAwait ? [] : this.#gatherReady(importer))];
    });
  }

  #end(module: Module, ending: NonNullable<Module["ending"]>): void {
    const { importers = [], listeners = [] } = this.#waits.get(module) ?? {};
    this.#waits.delete(module);
    module.ending = ending;
    for (const listener of listeners) listener();
    if (ending === "done") return void (module.commonJs.loaded = true);
    if (commonJsCache[module.file] === module.commonJs) delete commonJsCache[module.file];
    for (const importer of importers) if (!importer.ending) this.#end(importer, ending);
  }
}

/** The module and all that it leads to, apart from what has started. */
function listUnstarted(root: Module): Module[] {
  const found = new Set(root.started ? [] : [root]);
  for (const { dependencies } of found)
    for (const one of dependencies.values()) if (!one.started) found.add(one);
  return [...found];
}

function isInCycle(module: Module): boolean {
  return [...module.dependencies.values()].some((one) => listUnstarted(one).includes(module));
}
