import { compileFunction } from "node:vm";
import { positionMaps } from "../../define/source.js";
import { PlanError } from "../problem.js";
import type { Compiled } from "./compile.js";
import { mapStackTraces } from "./stack.js";

/** The names that a file's code can use, beside the globals. */
export interface Bindings {
  readonly exports: unknown;
  readonly [name: string]: unknown;
}

export interface Ending {
  readonly done: () => void;
  readonly fail: (error: unknown) => void;
}

/**
 * On a falsy value, `node:assert` quotes the file on disk at the line that runs, which is not the line as
 * written. Past the end of the file it finds nothing, and so quotes nothing wrong.
 */
const LINE_OFFSET = 1_000_000;

/** Runs a compiled file. Unless it awaits something, `ending` is told before this returns. */
export function runCompiled(file: string, compiled: Compiled, bindings: Bindings, ending: Ending): void {
  mapStackTraces();
  positionMaps.set(file, (line, column) => compiled.positions(line - LINE_OFFSET, column));
  // The code is in a function of its own, where it may declare a `require` or a `__dirname`.
  const code = compiled.isModule
    ? `"use strict"; return async function () { try {\n${compiled.body}\n;__ending__.done() } catch (error) { __ending__.fail(error) } }`
    : `return function () {\n${compiled.body}\n}`;
  try {
    const bind = functionOf(file, code, ["__ending__", ...Object.keys(bindings)]);
    const run = bind(ending, ...Object.values(bindings)) as () => unknown;
    run.call(compiled.isModule ? undefined : bindings.exports);
    if (!compiled.isModule) ending.done();
  } catch (error) {
    ending.fail(error);
  }
}

function functionOf(file: string, code: string, names: string[]): ReturnType<typeof compileFunction> {
  try {
    return compileFunction(code, names, { filename: file, lineOffset: LINE_OFFSET - 1 });
  } catch (error) {
    const { message, stack = "" } = error as Error;
    const line = Number(/^:(\d+)/.exec(stack.slice(file.length))?.[1] ?? LINE_OFFSET + 1);
    throw new PlanError(
      `syntax error: ${message}\nNode ${process.versions.node} cannot run this: write it another way, or use a later Node`,
      { file, ...positionMaps.get(file)?.(line, 1) },
    );
  }
}
