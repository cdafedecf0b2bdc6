// A file's syntax tree. The parser is large, so this module is imported only where it is needed.
import type { CallExpression, Node, ParserOptions, Program } from "oxc-parser";
import { orUndefined } from "../../shared/errors.js";
import { LINE_END } from "../loader/compile.js";
import { loadOxc } from "../loader/compile/oxc.js";
import { readSource } from "../loader/read.js";

export interface Parsed {
  readonly text: string;
  readonly program: Program;
  /** The offset of each line. */
  readonly lineStarts: readonly number[];
}

/** The binary gives the tree as JSON, in which a RegExp or a bigint has no `value`. The package's index parses that. */
const parser = loadOxc<{
  parseSync(
    file: string,
    text: string,
    options: ParserOptions,
  ): { readonly program: string | Program; readonly errors: readonly unknown[] };
}>("parser");

export function parseSource(file: string, text: string = orUndefined(() => readSource(file)) ?? ""): Parsed {
  const lang = /\.[jt]sx$/.test(file) ? "tsx" : /\.[cm]?js$/.test(file) ? "jsx" : "ts";
  const ends = Array.from(text.matchAll(new RegExp(LINE_END, "g")), (end) => end.index + end[0].length);
  const asModule = parser.parseSync(file, text, { lang, sourceType: "module" });
  const { program: tree } =
    asModule.errors.length === 0 ? asModule : parser.parseSync(file, text, { lang, sourceType: "commonjs" });
  const program: Program = typeof tree === "string" ? JSON.parse(tree).node : tree;
  return { text, program, lineStarts: [0, ...ends] };
}

type Handlers = { readonly [Type in Node["type"]]?: (node: Node & { readonly type: Type }) => void };

/** Calls the handlers, on each node before those inside it. Loading oxc's own visitor takes longer than most walks. */
export function visit(root: Node, handlers: Handlers): void {
  const byType = handlers as { readonly [type: string]: ((node: object) => void) | undefined };
  const walk = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if (Array.isArray(value)) return value.forEach(walk);
    if ("type" in value && typeof value.type === "string") byType[value.type]?.(value);
    Object.values(value).forEach(walk);
  };
  walk(root);
}

/** The names that are called in `a().b().c()`, last first. */
export function listChain(call: CallExpression): string[] {
  const names: string[] = [];
  for (let link: Node = call; link.type === "CallExpression";) {
    const callee: Node = link.callee;
    const name: Node = callee.type === "MemberExpression" ? callee.property : callee;
    if (name.type === "Identifier") names.push(name.name);
    link = callee.type === "MemberExpression" ? callee.object : name;
  }
  return names;
}
