import { compileFunction } from "node:vm";
import { positionMaps } from "../../shared/source.js";
import { PlanError } from "../problem.js";
import type { Compiled } from "./compile.js";
import { callWithinLimit } from "./limit.js";
import { mapStackTraces } from "./stack.js";

/** The names that a file's code can use, beside the globals. */
export interface Bindings {
  readonly exports: unknown;
  readonly [name: string]: unknown;
}

export interface Run {
  /** Whether `__vite_ssr_import__` gives promises. For a file that is being `require`d it cannot. */
  readonly importsWait: boolean;
  readonly limitMs: number;
  readonly done: () => void;
  readonly fail: (error: unknown) => void;
}

/**
 * On a falsy value, `node:assert` quotes the file on disk at the line that runs, which is not the line as
 * written. Past the end of the file it finds nothing, and so quotes nothing wrong.
 */
const LINE_OFFSET = 1_000_000;

// The word is replaced by as many characters, so that positions hold.
const AWAITED_IMPORT = /^(const __vite_ssr_import_\d+__ = )await /gm;

/** Runs a compiled file. Unless it waits for something, `done` or `fail` is called before this returns. */
export function runCompiled(file: string, compiled: Compiled, bindings: Bindings, run: Run): void {
  mapStackTraces();
  positionMaps.set(file, (line, column) => compiled.positions(line - LINE_OFFSET, column));
  // The code is in a function of its own, where it may declare a `require` or a `__dirname`.
  const bound = (head: string, body: string, tail: string): unknown =>
    compileBody(file, `${head}\n${body}\n${tail}`, ["__run__", ...Object.keys(bindings)])(
      run,
      ...Object.values(bindings),
    );
  if (!compiled.isModule) {
    const script = bound("return function () {", compiled.body, "}") as () => void;
    callWithinLimit(() => script.call(bindings.exports), run.limitMs, file);
    return run.done();
  }
  const head = '"use strict"; return async function* () { try {';
  const tail = ";__run__.done() } catch (error) { __run__.fail(error) } }";
  const body = compiled.body.replace(AWAITED_IMPORT, run.importsWait ? "$1yield " : "$1      ");
  const imports = run.importsWait ? (compiled.body.match(AWAITED_IMPORT)?.length ?? 0) : 0;
  const module = bound(head, body, tail) as () => AsyncGenerator;
  resume(module(), undefined, imports, file, run);
}

/** A module yields at each import, so that its own code, which follows the last, starts under the limit. */
function resume(steps: AsyncGenerator, imported: unknown, importsLeft: number, file: string, run: Run): void {
  if (importsLeft === 0) return void callWithinLimit(() => steps.next(imported), run.limitMs, file);
  steps
    .next(imported)
    .then(({ done, value }) => done || resume(steps, value, importsLeft - 1, file, run))
    .catch(run.fail);
}

function compileBody(file: string, code: string, names: string[]): ReturnType<typeof compileFunction> {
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
