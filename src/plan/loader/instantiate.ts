import { compileFunction, constants } from "node:vm";
import { positionMaps } from "../../shared/source.js";
import { PlanError } from "../problem.js";
import type { Compiled } from "./compile.js";
import { bindImport, isFixedFunction } from "./exports.js";
import type { Instance, Module } from "./module.js";
import { mapStackTraces } from "./stack.js";

/** The names that a file's code can use, beside the globals and its imports. */
export type Scope = Readonly<Record<string, unknown>>;

/**
 * On a falsy value, `node:assert` quotes the file on disk at the line that runs, which is not the line as
 * written. Past the end of the file it finds nothing, and so quotes nothing wrong.
 */
const LINE_OFFSET = 1_000_000;

/** Gives a function that makes the module's instance, once. */
export function prepareInstance(module: Module, compiled: Compiled, scope: () => Scope): () => Instance {
  mapStackTraces();
  positionMaps.set(module.file, (line, column) => compiled.positions(line - LINE_OFFSET, column));
  let instance: Instance | undefined;
  return () =>
    (instance ??= (compiled.isModule ? instantiateModule : instantiateScript)(module, compiled, scope()));
}

function instantiateScript({ file, commonJs }: Module, { body }: Compiled, scope: Scope): Instance {
  // The code is in a function of its own, where it may declare a `require` or a `__dirname`.
  const script = compileBody(file, `return function () {\n${body}\n}`, scope) as () => unknown;
  return { locals: {}, declare: () => undefined, run: () => void script.call(commonJs.exports) };
}

/**
 * The code becomes a generator, which can stop once its functions are declared, for the others in a cycle to call.
 * Imports are getters in a `with` statement, so they are live and no use of one has to be rewritten. A call through
 * `with` passes that object as `this`, so a function that cannot change is a constant instead.
 */
function instantiateModule(module: Module, compiled: Compiled, scope: Scope): Instance {
  const live = Object.create(null) as object;
  const fixed = new Map<string, unknown>();
  for (const [local, imported] of compiled.imports) {
    const get = bindImport(module, imported);
    if (isFixedFunction(module, imported)) fixed.set(local, get());
    else Object.defineProperty(live, local, { enumerable: true, get });
  }
  const exported = [...compiled.exports.values()].filter((local) => typeof local === "string");
  const head = [
    fixed.size < compiled.imports.size ? "with ($link.live)" : "",
    `return ${compiled.hasAwait ? "async " : ""}function* ($link) { "use strict";`,
    `const [${[...fixed.keys()].join()}] = $link.fixed;`,
    ...exported.map((local) => `$link.locals["${local}"] = () => ${local};`),
    "if ($link.pauses) yield;",
  ];
  const link = {
    live,
    fixed: [...fixed.values()],
    locals: Object.create(null) as Instance["locals"],
    pauses: true,
  };
  const code = `${head.join(" ")}\n${compiled.body}\n}`;
  const start = compileBody(module.file, code, { ...scope, $link: link }) as (
    given: object,
  ) => Generator | AsyncGenerator;
  const steps = start(link);
  let begun = false;
  const advance = (): Promise<unknown> | undefined => {
    begun = true;
    const step = steps.next();
    return step instanceof Promise ? step : undefined;
  };
  return {
    locals: link.locals,
    declare: () => (begun ? undefined : advance()),
    run() {
      link.pauses = false;
      return advance();
    },
  };
}

function compileBody(file: string, code: string, scope: Scope): unknown {
  try {
    return compileFunction(code, Object.keys(scope), {
      filename: file,
      lineOffset: LINE_OFFSET - 1,
      // This serves an `import()` in code that the file gives to `eval` or `Function`.
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    })(...Object.values(scope));
  } catch (error) {
    const { message, stack = "" } = error as Error;
    const line = Number(/^:(\d+)/.exec(stack.slice(file.length))?.[1] ?? LINE_OFFSET + 1);
    throw new PlanError(
      `syntax error: ${message}\nNode ${process.versions.node} cannot run this: write it another way, or use a later Node`,
      { file, ...positionMaps.get(file)?.(line, 1) },
    );
  }
}
