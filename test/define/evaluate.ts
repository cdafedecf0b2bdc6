import { compileFunction } from "node:vm";
import * as argvet from "argvet";

/** The value of an expression, with argvet's exports in scope. */
export function evaluate(code: string) {
  const run = compileFunction(`return ${code}`, Object.keys(argvet), { filename: import.meta.filename });
  return run(...Object.values(argvet));
}
