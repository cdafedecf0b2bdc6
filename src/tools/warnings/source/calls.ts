// Slips that one call shows by itself.
import type { CallExpression, Node } from "oxc-parser";
import { say } from "../../../define/sentence.js";
import { listChain } from "../../../plan/discarded/parse-source.js";
import { EXPECTING, holds, MATCHER, mentions, noEffect, REPLACING, type Slip } from "./slip.js";

export function findInCall(call: CallExpression, text: string): Slip[] {
  const [name = "", ...earlier] = listChain(call);
  const last = call.arguments.at(-1);
  const first = earlier.indexOf(name);
  if (REPLACING.test(name) && first >= 0 && !earlier.slice(0, first).includes("without")) {
    const node = call.callee.type === "MemberExpression" ? call.callee.property : call;
    return [noEffect(node, say("% replaces its first call in this chain: join the two, or drop one", name))];
  }
  const [only] = call.arguments;
  const write = (node: Node | undefined): string => (node ? text.slice(node.start, node.end) : "");
  if (
    name === "withStub" &&
    only &&
    write(call.callee).includes(`.withStub(${write(only)}`) &&
    !earlier.includes("without")
  )
    return [noEffect(only, "a second stub of one command replaces the first: give one a list of answers")];
  if (name === "skipIf" && only && /^(?:process\.(?:platform|arch)|os\.platform\(\)|".+")$/.test(write(only)))
    return [
      noEffect(only, "this condition is always true, so the test never runs: compare it with something"),
    ];
  if (/^(?:with|add)Args$/.test(name) && only?.type === "SpreadElement" && only.argument.type === "Literal")
    return [{ name: "shell-word", message: "a text spreads into its letters: give each word", node: only }];
  if (name === "service" && only && last) return findFixedPort(write(only), write(last), only);
  if (!last || !(EXPECTING.test(name) || name === "not")) return [];
  const [, path] =
    /\b(?:exists|readFile|readdir|l?stat)(?:Sync)?\(["'](\w[^"']*|\.\/[^"']*)["']/.exec(write(last)) ?? [];
  if (path !== undefined && /That|NoThrow/.test(name)) {
    const message = say("'%' is sought where argvet was started: join it to the outcome's dir", path);
    return [{ name: "wrong-path", message, node: last }];
  }
  if (name === "expectNoThrow") return findDroppedAnswers(last);
  const isJoined =
    (last.type === "LogicalExpression" || (last.type === "BinaryExpression" && last.operator === "|")) &&
    (last.left.type === "Literal" ||
      (last.left.type === "CallExpression" && MATCHER.test(listChain(last.left).join())));
  return isJoined
    ? [
        noEffect(
          last,
          say("% does not join two checks: expect each in turn, or use a predicate", last.operator),
        ),
      ]
    : [];
}

/** A service that is made in a step's function is not seen until the run, so its port is read from the source. */
function findFixedPort(builder: string, options: string, node: Node): Slip[] {
  const [, given] = /["'](?:--port|-p)(?:=|["'],\s*["'])(\d+)["']/.exec(builder) ?? [];
  if (
    given === undefined ||
    !/\{\s*port\s*\}/.test(options) ||
    mentions(builder.replaceAll("--port", ""), "port")
  )
    return [];
  const message = say(
    "the service is given the port %, but is awaited on 'port': give it String(port)",
    given,
  );
  return [{ name: "interaction", message, node }];
}

/** `forEach` drops what its function returns, be that a verdict or a promise. */
export function findLostInLoops(calls: readonly CallExpression[], text: string): Slip[] {
  const checks = calls
    .filter((call) => EXPECTING.test(listChain(call)[0] ?? ""))
    .flatMap((call) => call.arguments);
  return calls.flatMap((call) => {
    const [visit] = call.arguments;
    if (listChain(call)[0] !== "forEach" || visit?.type !== "ArrowFunctionExpression") return [];
    if (!checks.some((check) => holds(check, call))) return [];
    if (visit.async) return noEffect(visit, "forEach awaits nothing, so the check ends first: use for...of");
    return /^(?:(?!=>|function).)*\breturn false\b/s.test(text.slice(visit.body.start, visit.body.end))
      ? noEffect(visit, "forEach drops this false, so the check does not fail: use every, or for...of")
      : [];
  });
}

/** The statements of an assertion's body that only work out an answer. */
function findDroppedAnswers(check: Node): Slip[] {
  const isFunction = check.type === "ArrowFunctionExpression" || check.type === "FunctionExpression";
  if (!isFunction || check.body?.type !== "BlockStatement") return [];
  return check.body.body.flatMap((statement) => {
    if (
      statement.type === "TryStatement" &&
      statement.handler?.body.body.length === 0 &&
      check.body?.type === "BlockStatement" &&
      check.body.body.length === 1
    )
      return noEffect(statement, "this catches every failure, so the check cannot fail: drop the try");
    const value = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (value?.type === "CallExpression" && listChain(value)[0] === "then")
      return noEffect(statement, "the check ends before this promise does: await it");
    const isAnswer =
      value?.type === "BinaryExpression" ||
      (value?.type === "CallExpression" &&
        /^(?:includes|startsWith|endsWith|test|expect|existsSync)$/.test(listChain(value)[0] ?? "") &&
        !listChain(value)
          .slice(1)
          .some((name) => /^(?:assert|expect)$/.test(name)) &&
        !isAssertion(value.callee));
    return isAnswer
      ? noEffect(statement, "this answer is dropped, and throws nothing: assert it, or use expectThat")
      : [];
  });
}

/** As `assert.includes(...)` or `expect(text).to.startsWith(...)`. */
function isAssertion(callee: Node): boolean {
  if (callee.type !== "MemberExpression") return false;
  const { object } = callee;
  const root = object.type === "CallExpression" ? object.callee : object;
  return (root.type === "Identifier" && /^(?:assert|expect|t)$/.test(root.name)) || isAssertion(root);
}
