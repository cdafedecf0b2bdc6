import { compileFunction } from "node:vm";
import { errorMessage } from "../../shared/errors.js";
import type { PositionMap } from "../../shared/source.js";
import { decodePositions } from "./compile/mappings.js";
import { type ModuleSyntax, readModuleSyntax } from "./compile/module-syntax.js";
import { stripTypes } from "./compile/strip-types.js";
import { wrapCalls } from "./compile/wrap-calls.js";
import { readManifest } from "./manifest.js";

export { LINE_END } from "./compile/position.js";

/** A file as the body of a function, with what its `import` and `export` statements said. */
export interface Compiled extends ModuleSyntax {
  /** Whether the file is written as an ES module, whatever its package says. */
  readonly isModule: boolean;
  /** Whether importers get what the file's `export` statements give, and not `module.exports`. */
  readonly hasExports: boolean;
  readonly hasAwait: boolean;
  readonly positions: PositionMap;
}

export function compile(file: string, text: string): Compiled {
  const { code, mappings } = stripTypes(file, text.replace(/^#!/, "//"));
  const positions = decodePositions(mappings);
  const syntax = readModuleSyntax(code, (line, column) => ({ file, ...positions.locate(line, column) }));
  const hasAwait = awaitsAtTopLevel(syntax.body);
  const exportsByName = syntax.exports.size + syntax.stars.length > 0;
  const mayBeCommonJs = (): boolean => /\b(?:module\.exports|exports\b|require\()/.test(syntax.body);
  const isModule =
    syntax.hasStatements ||
    hasAwait ||
    /\.m[jt]s$/.test(file) ||
    (!/\.c[jt]s$/.test(file) && !mayBeCommonJs() && readManifest(file).type === "module");
  const hasExports = exportsByName || (isModule && !/\bexports\b/.test(syntax.body));
  return { ...syntax, ...wrapCalls(syntax.body, positions), isModule, hasExports, hasAwait };
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

function awaitsAtTopLevel(body: string): boolean {
  if (!body.includes("await")) return false;
  try {
    // In a static block the word is reserved, whereas a function would take `await (x)` for a call.
    compileFunction(`(class { static {${body}\n} })`);
    return false;
  } catch (error) {
    return /reserved word|await|missing \)/.test(errorMessage(error));
  }
}
