// Slips that leave no trace in a definition, so that only the source shows them.
import { type CallExpression, type Node, type Program, Visitor } from "oxc-parser";
import type { WarningName } from "../../define/rules/warnings.js";
import { say } from "../../define/sentence.js";
import { listChain, parseSource } from "../../plan/discarded/parse-source.js";
import type { Problem } from "../../shared/errors.js";

interface Slip {
  readonly name: WarningName;
  readonly message: string;
  readonly node: Node;
}

const REPLACING = /^with(?:Name|Stdin|Dialogue|Shell|Cwd|Program|Timeout|Terminal|Umask|Argv0)$/;
const EXPECTING =
  /^expect(?:Stdout|Stderr|Screen|Exit|Signal|File|NoFile|Directory|Entry|Calls|SameAs|That|NoThrow)$/;
const MEMBER = /^(?:group|each|scenario|property|transcript|conventions)$/;
const MATCHER = /^(?:contains|inOrder|like|lines|json|closeTo|golden|not|bytes|normalized)$/;

export function findInSource(file: string): (Problem & { readonly name: WarningName })[] {
  const { text, program, lineStarts } = parseSource(file);
  if (!/["']argvet["'/]/.test(text) && !/\.argvet\.\w+$/.test(file)) return [];
  const calls: CallExpression[] = [];
  const slips: Slip[] = [];
  const uses = new Map<string, number>();
  const count = ({ name }: { name: string }): void => void uses.set(name, (uses.get(name) ?? 0) + 1);
  const variables: { name: string; node: Node }[] = [];
  new Visitor({
    Identifier: count,
    CallExpression: (call) => void calls.push(call),
    NewExpression: (node) => void slips.push(...findLostBackslash(node.callee, node.arguments[0], text)),
    VariableDeclarator({ id, init }) {
      if (id.type === "Identifier" && init && definesCheck(init))
        variables.push({ name: id.name, node: init });
    },
  }).visit(program);
  const exported = program.body.filter(({ type }) => type.startsWith("Export"));
  for (const { name, node } of variables) {
    const isExported = exported.some((one) => "declaration" in one && isDeclaredBy(one.declaration, node));
    if (uses.get(name) === 1 && !name.startsWith("_") && !isExported)
      slips.push(noEffect(node, say("nothing uses '%', so it would not run: put it in a suite", name)));
  }
  slips.push(...calls.flatMap(findInCall), ...findAfterSuite(program, calls));
  return slips
    .filter((slip) => !isAllowed(slip, calls, text))
    .map(({ name, message, node: { start } }) => {
      const line = lineStarts.findLastIndex((one) => one <= start);
      return { name, message, file, line: line + 1, column: start - (lineStarts[line] ?? 0) + 1 };
    });
}

function noEffect(node: Node, message: string): Slip {
  return { name: "no-effect", message, node };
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

function findInCall(call: CallExpression): Slip[] {
  const [name = "", ...earlier] = listChain(call);
  const last = call.arguments.at(-1);
  const first = earlier.indexOf(name);
  if (REPLACING.test(name) && first >= 0 && !earlier.slice(0, first).includes("without")) {
    const node = call.callee.type === "MemberExpression" ? call.callee.property : call;
    return [noEffect(node, say("% replaces its first call in this chain: join the two, or drop one", name))];
  }
  if (name === "property" && call.callee.type === "Identifier") {
    const make = call.arguments[2];
    if (make?.type === "ArrowFunctionExpression" && make.params.length === 0)
      return [
        noEffect(make, "the function ignores its value, so every try is the same: give it a parameter"),
      ];
  }
  if (!last || !(EXPECTING.test(name) || name === "not")) return [];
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

/** The statements of an assertion's body that only work out an answer. */
function findDroppedAnswers(check: Node): Slip[] {
  const isFunction = check.type === "ArrowFunctionExpression" || check.type === "FunctionExpression";
  if (!isFunction || check.body?.type !== "BlockStatement") return [];
  return check.body.body.flatMap((statement) => {
    const value = statement.type === "ExpressionStatement" ? statement.expression : undefined;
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

/** A suite copies its list, so what is added after the last export reaches none. */
function findAfterSuite({ body }: Program, calls: readonly CallExpression[]): Slip[] {
  const last = body.findLast(({ type }) => type.startsWith("Export"));
  const holds = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;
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
