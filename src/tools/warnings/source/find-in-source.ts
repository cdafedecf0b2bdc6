// Slips that leave no trace in a definition, so that only the source shows them.
import type { CallExpression, Node, Program } from "oxc-parser";
import { DISCARDED_CALL } from "../../../define/rules/finished.js";
import type { WarningName } from "../../../define/rules/warnings.js";
import { say } from "../../../define/sentence.js";
import { listChain, parseSource, visit } from "../../../plan/discarded/parse-source.js";
import { openCallReader } from "../../../plan/discarded/read-call.js";
import type { Problem } from "../../../shared/errors.js";
import type { Source } from "../../../shared/source.js";
import { findInCall, findLostInLoops } from "./calls.js";
import { findEarlyReads, findStrayWrites } from "./hooks.js";
import { findUnusedValues } from "./rows.js";
import { EXPECTING, holds, MEMBER, noEffect, REPLACING, type Slip } from "./slip.js";

export function findInSource(file: string): (Problem & { readonly name: WarningName })[] {
  const { text, program, lineStarts } = parseSource(file);
  if (!/["']argvet["'/]/.test(text) && !/\.argvet\.\w+$/.test(file)) return [];
  const calls: CallExpression[] = [];
  const statements: Node[] = [];
  const slips: Slip[] = [];
  const uses = new Map<string, number>();
  const count = ({ name }: { name: string }): void => void uses.set(name, (uses.get(name) ?? 0) + 1);
  const variables: { name: string; node: Node }[] = [];
  visit(program, {
    Identifier: count,
    ExpressionStatement: ({ expression }) => void statements.push(expression),
    CallExpression: (call) => void calls.push(call),
    NewExpression: (node) => void slips.push(...findLostBackslash(node.callee, node.arguments[0], text)),
    VariableDeclarator({ id, init }) {
      if (id.type === "Identifier" && init && definesCheck(init))
        variables.push({ name: id.name, node: init });
    },
  });
  const exported = program.body.filter(({ type }) => type.startsWith("Export"));
  for (const { name, node } of variables) {
    const isExported = exported.some((one) => "declaration" in one && isDeclaredBy(one.declaration, node));
    if (uses.get(name) === 1 && !name.startsWith("_") && !isExported)
      slips.push(noEffect(node, say("nothing uses '%', so it would not run: put it in a suite", name)));
  }
  const locate = ({ start }: Node): Source => {
    const line = lineStarts.findLastIndex((one) => one <= start);
    return { file, line: line + 1, column: start - (lineStarts[line] ?? 0) + 1 };
  };
  return [
    ...slips,
    ...calls.flatMap((call) => findInCall(call, text)),
    ...findAfterSuite(program, calls),
    ...findLostInLoops(calls, text),
    ...findUnusedValues(calls, text),
    ...(/before(?:All|Each)/.test(text)
      ? [...findEarlyReads(program), ...findStrayWrites(program, text)]
      : []),
    ...findDiscarded(statements, locate),
  ]
    .filter((slip) => !isAllowed(slip, calls, text))
    .map(({ name, message, node }) => ({ name, message, ...locate(node) }));
}

/** Loading finds only the calls that it makes, and so none in a step's function, a property or a branch not taken. */
function findDiscarded(statements: readonly Node[], locate: (node: Node) => Source): Slip[] {
  const readCall = openCallReader();
  return statements.flatMap((call) => {
    if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return [];
    const [name = ""] = listChain(call);
    const { property } = call.callee;
    const isOurs =
      EXPECTING.test(name) ||
      REPLACING.test(name) ||
      /^(?:with(?:Args|Env|Files|Stub)|addArgs|skipIf)$/.test(name);
    return isOurs && readCall(locate(property))?.result === "discarded"
      ? noEffect(property, say(DISCARDED_CALL, name))
      : [];
  });
}

function isDeclaredBy(declaration: Node | null, value: Node): boolean {
  return (
    declaration?.type === "VariableDeclaration" && declaration.declarations.some(({ init }) => init === value)
  );
}

function definesCheck(node: Node | null): boolean {
  if (node?.type === "ArrayExpression") return node.elements.some(definesCheck);
  if (node?.type !== "CallExpression") return false;
  const names = listChain(node);
  return (
    names.some((name) => EXPECTING.test(name)) ||
    (node.callee.type === "Identifier" && MEMBER.test(node.callee.name))
  );
}

/** A suite copies its list, so what is added after the last export reaches none. */
function findAfterSuite({ body }: Program, calls: readonly CallExpression[]): Slip[] {
  const last = body.findLast(({ type }) => type.startsWith("Export"));
  if (!last || !calls.some((call) => listChain(call).join() === "suite" && holds(last, call))) return [];
  const later = body.filter(({ start, type }) => start > last.start && /^(?:Expression|For|If)/.test(type));
  return calls
    .filter((call) => listChain(call)[0] === "push" && call.arguments.some(definesCheck))
    .filter((call) => later.some((statement) => holds(statement, call)))
    .map((call) => noEffect(call, "the suite has been made already, so this would not run: add it before"));
}

function findLostBackslash(callee: Node, pattern: Node | undefined, text: string): Slip[] {
  if (callee.type !== "Identifier" || callee.name !== "RegExp" || !pattern) return [];
  const pieces =
    pattern.type === "TemplateLiteral"
      ? pattern.quasis.map(({ value }) => value.raw)
      : pattern.type === "Literal" && typeof pattern.value === "string"
        ? [text.slice(pattern.start, pattern.end)]
        : [];
  const [lost] = /\\[bdswDSW.([]/.exec(pieces.join("").replaceAll("\\\\", "")) ?? [];
  const message = `a string drops the backslash of ${lost} before the RegExp sees it: double it, or write /.../`;
  return lost ? [{ name: "suspect-regexp", message, node: pattern }] : [];
}

/** These slips belong to no builder, so the `allow` must be in the chain in which they are written. */
function isAllowed({ name, node }: Slip, calls: readonly CallExpression[], text: string): boolean {
  const chains = calls.filter(
    (call) => call.start <= node.start && node.end <= call.end && call.callee.type === "MemberExpression",
  );
  return calls.some(
    (call) =>
      listChain(call)[0] === "allow" &&
      chains.some(({ start }) => start === call.start) &&
      call.arguments.some(({ start, end }) => text.slice(start + 1, end - 1) === name),
  );
}
