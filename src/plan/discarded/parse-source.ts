// A file's syntax tree. The parser is large, so this module is imported only where it is needed.
import { type CallExpression, type Node, parseSync, type Program } from "oxc-parser";
import { orUndefined } from "../../shared/errors.js";
import { LINE_END } from "../loader/compile.js";
import { readSource } from "../loader/read.js";

export interface Parsed {
  readonly text: string;
  readonly program: Program;
  /** The offset of each line. */
  readonly lineStarts: readonly number[];
}

export function parseSource(file: string): Parsed {
  const text = orUndefined(() => readSource(file)) ?? "";
  const lang = /\.[jt]sx$/.test(file) ? "tsx" : /\.[cm]?js$/.test(file) ? "jsx" : "ts";
  const ends = Array.from(text.matchAll(new RegExp(LINE_END, "g")), (end) => end.index + end[0].length);
  return { text, program: parseSync(file, text, { lang }).program, lineStarts: [0, ...ends] };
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
