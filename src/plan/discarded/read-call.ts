// What a file's syntax says of the call at a position.
import type { Node } from "oxc-parser";
import type { Source } from "../../shared/source.js";
import { LINE_END } from "../loader/compile.js";
import { listChain, type Parsed, parseSource } from "./parse-source.js";

export interface Call {
  /** The name of the function or method. */
  readonly name: string;
  /** Whether its chain of calls starts with `test(...)` or names a test. */
  readonly startsTest: boolean;
  readonly result: "discarded" | "returned" | "kept";
}

export type ReadCall = (source: Source) => Call | undefined;

/** Gives a reader that parses each file once. */
export function openCallReader(): ReadCall {
  const files = new Map<string, Parsed>();
  return ({ file, line, column }) => {
    const parsed = files.get(file) ?? parseSource(file);
    files.set(file, parsed);
    const path = listEnclosing(parsed.program, (parsed.lineStarts[line - 1] ?? Infinity) + column - 1);
    const at = path.findIndex(({ type }) => type === "CallExpression");
    const call = path[at];
    if (call?.type !== "CallExpression") return undefined;
    const names = listChain(call);
    return {
      name: names[0] ?? "the call",
      startsTest: names.includes("test") || names.includes("withName"),
      result: followValue(path.slice(at), parsed.text),
    };
  };
}

/** The nodes that hold an offset, innermost first. */
function listEnclosing(root: Node, offset: number): Node[] {
  const holds = (value: unknown): value is Node =>
    typeof value === "object" &&
    value !== null &&
    "type" in value &&
    (value as Node).start <= offset &&
    offset < (value as Node).end;
  const path: Node[] = [];
  for (let node: Node | undefined = root; node; node = Object.values(node).flat().find(holds))
    path.push(node);
  return path.reverse();
}

const TRANSPARENT = new Set([
  "AwaitExpression",
  "ChainExpression",
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
]);

/** Follows the value of the first node out through the others, which enclose it. */
function followValue(path: readonly Node[], text: string): Call["result"] {
  for (const [at, parent] of path.slice(1).entries()) {
    const child = path[at];
    if (parent.type === "ExpressionStatement") return expectsError(parent, text) ? "kept" : "discarded";
    if (parent.type === "ReturnStatement") return expectsError(parent, text) ? "kept" : "returned";
    if (parent.type === "ArrowFunctionExpression") return expectsError(parent, text) ? "kept" : "returned";
    if (parent.type === "SequenceExpression" && parent.expressions.at(-1) !== child) return "discarded";
    const passesOn =
      TRANSPARENT.has(parent.type) ||
      parent.type === "SequenceExpression" ||
      (parent.type === "LogicalExpression" && parent.right === child) ||
      (parent.type === "ConditionalExpression" && parent.test !== child);
    if (!passesOn) break;
  }
  return "kept";
}

/** Looks inside the node, and at the comments above its first line. */
function expectsError({ start, end }: Node, text: string): boolean {
  const above = text.slice(0, start).split(LINE_END).slice(0, -1);
  const comments = above.slice(above.findLastIndex((line) => !/^\s*(\/[/*]|\*|$)/.test(line)) + 1);
  return [...comments, text.slice(start, end)].some((part) => /\/[/*][/*\s]*@ts-expect-error/.test(part));
}
