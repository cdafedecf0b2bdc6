// Hooks whose work does not reach their tests.
import type { Node, Program } from "oxc-parser";
import { say } from "../../../define/sentence.js";
import { listChain, visit } from "../../../plan/discarded/parse-source.js";
import { holds, noEffect, type Slip } from "./slip.js";

/** A test is defined before any hook runs, so it cannot read what a hook assigns. */
export function findEarlyReads(program: Program): Slip[] {
  const hooks: Node[] = [];
  const functions: Node[] = [];
  const inputs: Node[] = [];
  const assigned: (Node & { name: string })[] = [];
  const names: (Node & { name: string })[] = [];
  const labels = new Set<Node>();
  visit(program, {
    Property({ key, value, shorthand, computed }) {
      if (!shorthand && !computed) labels.add(key);
      if (key.type === "Identifier" && /^before(?:All|Each)$/.test(key.name)) hooks.push(value);
    },
    MemberExpression({ property, computed }) {
      if (!computed) labels.add(property);
    },
    ArrowFunctionExpression: (node) => void functions.push(node),
    FunctionExpression: (node) => void functions.push(node),
    FunctionDeclaration: (node) => void functions.push(node),
    AssignmentExpression({ left }) {
      if (left.type === "Identifier") assigned.push(left);
    },
    Identifier: (node) => void names.push(node),
    CallExpression(call) {
      if (/^(?:with|add|expect)[A-Z]/.test(listChain(call)[0] ?? "")) inputs.push(...call.arguments);
    },
  });
  const isIn = (outers: readonly Node[], node: Node): boolean => outers.some((outer) => holds(outer, node));
  const late = new Set(assigned.filter((one) => isIn(hooks, one)).map(({ name }) => name));
  return names
    .filter((one) => late.has(one.name) && !labels.has(one) && isIn(inputs, one) && !isIn(functions, one))
    .map((one) =>
      noEffect(
        one,
        say("'%' is read before the hook sets it: read it in a scenario's step function", one.name),
      ),
    );
}

/** A hook runs where argvet was started. One for each test that takes no `dir` cannot reach the test's files. */
export function findStrayWrites(program: Program, text: string): Slip[] {
  const slips: Slip[] = [];
  visit(program, {
    Property({ key, value }) {
      if (key.type !== "Identifier" || key.name !== "beforeEach" || !("params" in value)) return;
      const [, path] =
        /\b(?:writeFile|mkdir)(?:Sync)?\(["'](\w[^"':]*|\.\/[^"']*)["']\s*[,)]/.exec(
          text.slice(value.start, value.end),
        ) ?? [];
      if (path === undefined || value.params.length > 0) return;
      const message = say("'%' is made where argvet was started: join it to the hook's dir", path);
      slips.push({ name: "wrong-path", message, node: value });
    },
  });
  return slips;
}
