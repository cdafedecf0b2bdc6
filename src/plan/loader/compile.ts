import { extname } from "node:path";
import type { ModuleRunnerTransformResult, OxcError, TransformOptions, TransformResult } from "oxc-transform";
import type { PositionMap } from "../../shared/source.js";
import { PlanError } from "../problem.js";
import { decodePositions } from "./mappings.js";
import { oxc } from "./oxc.js";

/** A file as the body of a function, its imports and exports turned into calls of `__vite_ssr_*` names. */
export interface Compiled {
  readonly body: string;
  /** Whether the file is written as an ES module, whatever its package says. */
  readonly isModule: boolean;
  /** Whether the file has `export` statements, and so does not export through `module.exports`. */
  readonly hasExports: boolean;
  readonly positions: PositionMap;
}

export function compile(file: string, text: string): Compiled {
  const plain = stripTypes(file, text.replace(/^#!/, "//"));
  const linked = link(splitMixedImports(plain.code));
  const hasExports = /^(?:Object\.defineProperty\(__vite_ssr_exports__,|__vite_ssr_exportAll__\()/m.test(
    linked.code,
  );
  const toPlain = decodePositions(linked.map?.mappings ?? "");
  const toSource = decodePositions(plain.map?.mappings ?? "");
  let lines: string[] | undefined;
  const positions: PositionMap = (ranLine, ranColumn) => {
    const { line, column } = toPlain(ranLine, ranColumn);
    lines ??= plain.code.split(LINE_END);
    return toSource(line, findCalleeColumn(lines[line - 1] ?? "", column));
  };
  const [error] = linked.errors.filter(isError);
  if (error) {
    const { line, column } = locateError(plain.code, error);
    throw syntaxError(error, { file, ...toSource(line, column) });
  }
  const isModule = hasExports || linked.deps.length > 0 || /\.m[jt]s$/.test(file) || hasAwait(plain.code);
  return { body: linked.code, isModule, hasExports, positions };
}

export const LINE_END: RegExp = /\r\n|[\n\r\u2028\u2029]/;

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

function stripTypes(file: string, text: string): TransformResult {
  const extension = extname(file);
  // A file named outright may have any name, and TypeScript reads JavaScript too.
  const lang = /^\.[cm]?js$/.test(extension) ? "js" : extension === ".tsx" ? "tsx" : "ts";
  const attempt = (sourceType: TransformOptions["sourceType"]): TransformResult =>
    oxc().transformSync(`file.${lang}`, text, { lang, sourceType, sourcemap: true });
  const asModule = attempt("module");
  const [error] = asModule.errors.filter(isError);
  if (!error) return asModule;
  const asScript = attempt("commonjs");
  if (!asScript.errors.some(isError)) return asScript;
  throw syntaxError(error, { file, ...locateError(text, error) });
}

function link(code: string): ModuleRunnerTransformResult {
  const asModule = oxc().moduleRunnerTransformSync("file.mjs", code, { sourcemap: true });
  if (!asModule.errors.some(isError)) return asModule;
  return oxc().moduleRunnerTransformSync("file.cjs", code, { sourcemap: true });
}

/** Whether `await` stands outside any function, which only a module allows. */
function hasAwait(code: string): boolean {
  if (!code.includes("await")) return false;
  // `await (x)` is a call in a script, so the word is put where only the operator can stand.
  const probe = code.replace(/\bawait (?=[([`])/g, "await void ");
  return oxc().transformSync("file.js", probe, { sourceType: "commonjs" }).errors.some(isError);
}

/** oxc's linker leaves `a` unbound in `import a, * as b from "c"`, so that becomes two statements. */
function splitMixedImports(code: string): string {
  const mixed = /^import ([^\s,{]+), (\* as \S+ from (".*;))$/gm;
  if (!mixed.test(code)) return code;
  // The same line inside a template literal is the user's text. Only a real import shows among `deps`.
  const { deps } = link(code.replace(mixed, (line, ...groups) => `import "${groups[3]}:probe";${line}`));
  return code.replace(mixed, (line, name, rest, from, offset) =>
    deps.includes(`${offset}:probe`) ? `import ${name} from ${from}import ${rest}` : line,
  );
}

/** V8 places a linked call at its parenthesis, and a call as the user wrote it at the function's name. */
function findCalleeColumn(line: string, column: number): number {
  if (line[column - 1] !== "(") return column;
  let start = column;
  while (start > 1 && /[\w$]/.test(line.charAt(start - 2))) start--;
  return start;
}

function isError({ severity }: OxcError): boolean {
  return (severity as string) === "Error";
}

/** Gives an error's line and column from oxc's offset, which counts bytes. */
function locateError(text: string, { labels }: OxcError): ReturnType<PositionMap> {
  const offset = Math.max(0, ...labels.map(({ start }) => start));
  const lines = Buffer.from(text).toString("utf8", 0, offset).split(LINE_END);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function syntaxError({ message, helpMessage }: OxcError, place: PlanError["place"]): PlanError {
  return new PlanError(`syntax error: ${message}${helpMessage ? `\n${helpMessage}` : ""}`, place);
}
