// The code here has been printed by oxc, so each statement is spelt in one known way.
import type { Export, Import, parse, StaticImport } from "es-module-lexer";
import { findDependencyFile, requireLate } from "../../../shared/package.js";
import type { Source } from "../../../shared/source.js";
import { PlanError } from "../../problem.js";
import { locateEnd } from "./position.js";

/** One statement that names another module. */
export interface Request {
  readonly specifier: string;
  readonly attributes: Record<string, unknown>;
  readonly locate: () => Source;
}

/** An export of another module, or with no `name` its namespace. */
export interface Imported {
  readonly request: Request;
  readonly name: string | undefined;
}

export interface ModuleSyntax {
  /** The code without its `import` and `export`. All that remains is at the same line and column. */
  readonly body: string;
  readonly hasStatements: boolean;
  readonly requests: readonly Request[];
  /** Keyed by local name. */
  readonly imports: ReadonlyMap<string, Imported>;
  /** For each name, in the order written: a local name, or what is passed on. */
  readonly exports: ReadonlyMap<string, string | Imported>;
  /** The requests of `export *`. */
  readonly stars: readonly Request[];
}

/** Stands for the keyword in `import(…)` and `import.meta`, and is as long. */
export const IMPORT = "$mport";
/** The local name of a default export that has none. */
export const DEFAULT = "$default";

/** What to write over the code, by offset. */
type Edits = Map<number, string>;

export function readModuleSyntax(
  code: string,
  toSource: (line: number, column: number) => Source,
): ModuleSyntax {
  const locate = (offset: number): Source => {
    const { line, column } = locateEnd(code.slice(0, offset));
    return toSource(line, column);
  };
  const [found, exported] = lex(code, locate);
  const edits: Edits = new Map();
  const requests = new Map<Import | undefined, Request>();
  const imports = new Map<string, Imported>();
  for (const one of found) {
    const place = (): Source => locate(one.importStart);
    if (one.type !== "import-meta" && one.phase)
      throw new PlanError(`argvet cannot load 'import ${one.phase}': use a plain import`, place());
    if (one.type === "dynamic" || one.type === "import-meta") edits.set(one.importStart, IMPORT);
    else {
      blank(code, one.importStart, code.indexOf(";", one.importEnd), edits);
      if (code.startsWith("export {};", one.importStart)) continue;
      const attributes = Object.fromEntries(one.attributes ?? []);
      const request = { specifier: one.specifier, attributes, locate: place };
      requests.set(one, request);
      for (const [local, name] of readImportClause(code, one)) imports.set(local, { request, name });
    }
  }
  const exports = new Map<string, string | Imported>();
  const stars: Request[] = [];
  const lastNames = new Map(exported.map((one) => [one.exportStart, one]));
  for (const one of exported) {
    const request = one.type === "direct" ? undefined : requests.get(found[one.importIndex]);
    const local = edits.has(one.exportStart)
      ? undefined
      : removeExport(code, lastNames.get(one.exportStart) ?? one, edits);
    if (one.type === "direct") exports.set(one.name, local ?? one.localName ?? DEFAULT);
    else if (request && one.type === "reexport-all") stars.push(request);
    else if (request && one.type === "reexport")
      exports.set(one.name, local ?? { request, name: one.importName ?? undefined });
  }
  const hasStatements = exported.length > 0 || found.some(({ type }) => type === "static");
  return {
    body: applyEdits(code, edits),
    hasStatements,
    requests: [...requests.values()],
    imports,
    exports,
    stars,
  };
}

let lexer: { parse: typeof parse } | undefined;

function lex(code: string, locate: (offset: number) => Source): [readonly Import[], readonly Export[]] {
  if (!/\b(?:import|export)\b/.test(code)) return [[], []];
  try {
    // The lexer lists nothing for an empty export, so it is shown an import of the same length.
    const [imports, exports] = (lexer ??= loadLexer()).parse(code.replaceAll("export {};", 'import "";'));
    return [imports, exports];
  } catch (error) {
    const { idx } = error as { idx?: number };
    if (idx === undefined) throw error;
    throw new PlanError(
      "argvet cannot tell a regular expression from a division at or before this place: put it in parentheses",
      locate(idx),
    );
  }
}

function loadLexer(): { parse: typeof parse } {
  try {
    const fast = requireLate<{ parse: typeof parse }>(
      findDependencyFile("es-module-lexer", "dist/lexer.cjs") ?? "es-module-lexer",
    );
    fast.parse("");
    return fast;
  } catch {
    // WebAssembly is missing under `--jitless`, and cannot reserve its memory under `ulimit -v`.
    return requireLate("es-module-lexer/js");
  }
}

const SPECIFIER = /\{|(\*|"(?:[^"\\]|\\.)*"|[^\s,{}]+)(?: as ([^\s,{}]+))?/g;

/** The pairs of a local name and the export that it stands for. */
function readImportClause(
  code: string,
  { importStart, start }: StaticImport,
): [string, string | undefined][] {
  const statement = code
    .slice(importStart, start)
    .replace(/("(?:[^"\\]|\\.)*")|\/\*.*?\*\/|\/\/[^\n]*/gs, "$1");
  const clause = /^import (.*) from "$/s.exec(statement)?.[1] ?? "";
  const pairs: [string, string | undefined][] = [];
  let inBraces = false;
  for (const [, name, local] of clause.matchAll(SPECIFIER)) {
    if (name === undefined) inBraces = true;
    else if (!inBraces) pairs.push([local ?? name, local ? undefined : "default"]);
    else pairs.push([local ?? name, name.startsWith('"') ? (JSON.parse(name) as string) : name]);
  }
  return pairs;
}

const DEFAULT_DECLARATION =
  /export default (?:(?:\s|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*\n)*((?:async )?function\*?|class)(?=[ (])(?: (?!extends )([^\s({]+))?)?/y;

/** Takes the last name of a statement, and leaves a plain declaration or nothing. For a default export it gives the local name. */
function removeExport(code: string, { exportStart: start, end }: Export, edits: Edits): string | undefined {
  DEFAULT_DECLARATION.lastIndex = start;
  const [head, kind, name] = DEFAULT_DECLARATION.exec(code) ?? [];
  if (head === undefined) {
    const isList = code.startsWith("export {", start);
    blank(code, start, isList ? code.indexOf("};", end) + 1 : start + "export".length, edits);
    return undefined;
  }
  const declaration = kind ? `${kind} ${name || DEFAULT}` : `const ${DEFAULT}=`;
  edits.set(start, (head.replace(/[^\n]/g, "") + declaration).padStart(head.length));
  return name || DEFAULT;
}

function blank(code: string, start: number, end: number, edits: Edits): void {
  edits.set(start, code.slice(start, end).replace(/./g, " "));
}

function applyEdits(code: string, edits: Edits): string {
  let body = "";
  for (const [start, text] of [...edits].sort(([a], [b]) => a - b))
    body += code.slice(body.length, start) + text;
  return body + code.slice(body.length);
}
