// A property's value, or a part of a table's rows, that does not reach the test.
import type { ArrowFunctionExpression, CallExpression, Node } from "oxc-parser";
import { say } from "../../../define/sentence.js";
import { listChain } from "../../../plan/discarded/parse-source.js";
import { EXPECTING, holds, mentions, noEffect, type Slip } from "./slip.js";

/** Other columns may be there only for the reader, as `why` or `issue`. */
const EXPECTED_COLUMN = /^(?:expect\w*|want\w*|(?:std)?(?:out|err)|output|error|exit\w*|code|status|result)$/;

export function findUnusedValues(calls: readonly CallExpression[], text: string): Slip[] {
  return calls.flatMap(({ callee, arguments: [, rows, make] }) => {
    if (callee.type !== "Identifier" || !rows || make?.type !== "ArrowFunctionExpression") return [];
    if (callee.name === "property") return findInProperty(make, calls, text);
    return callee.name === "each" ? findUnreadColumns(rows, make, text) : [];
  });
}

function findInProperty(
  make: ArrowFunctionExpression,
  calls: readonly CallExpression[],
  text: string,
): Slip[] {
  const { params, body } = make;
  const [value] = params;
  if (value && value.type !== "Identifier") return [];
  if (!value || !mentions(text.slice(body.start, body.end), value.name))
    return [noEffect(make, "the function ignores its value, so every try is the same: use it")];
  const inputs = calls
    .filter((call) => holds(body, call) && EXPECTING.test(listChain(call)[0] ?? ""))
    .flatMap((call) => call.arguments)
    .reduce(
      (rest, { start, end }) => rest.slice(0, start).padEnd(end) + rest.slice(end),
      text.slice(0, body.end),
    )
    .slice(body.start)
    .replaceAll(`"${value.name}"`, "");
  return mentions(inputs, value.name)
    ? []
    : [
        noEffect(
          make,
          say("'%' is only expected, and the program never gets it: give it as input", value.name),
        ),
      ];
}

/** Only rows that are written in the call are read, as a table in a variable may serve other tests too. */
function findUnreadColumns(
  table: Node,
  { params: [row], body }: ArrowFunctionExpression,
  text: string,
): Slip[] {
  const code = text.slice(body.start, body.end);
  if (row?.type === "Identifier") {
    // A row that is passed on whole may be read anywhere.
    if (mentions(code.replaceAll(`${row.name}.`, ""), row.name)) return [];
  } else if (row?.type !== "ObjectPattern" || row.properties.some(({ type }) => type === "RestElement")) {
    return [];
  }
  const bound = row.type === "ObjectPattern" ? row.properties : [];
  const isRead = (column: string): boolean =>
    mentions(code, column) ||
    bound.some((one) => one.type === "Property" && !one.shorthand && nameKey(one) === column);
  const unread = listParts(table)
    .flatMap((one) => (one.type === "ObjectExpression" ? one.properties : []))
    .find((one) => EXPECTED_COLUMN.test(nameKey(one)) && !isRead(nameKey(one)));
  return unread
    ? [
        noEffect(
          unread,
          say("nothing reads the rows' '%', so it is not checked: expect it, or drop it", nameKey(unread)),
        ),
      ]
    : [];
}

function nameKey(node: Node): string {
  return node.type === "Property" && node.key.type === "Identifier" ? node.key.name : "";
}

function listParts(node: Node): Node[] {
  if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression")
    return listParts(node.expression);
  if (node.type === "ArrayExpression") return node.elements.filter((one) => one !== null);
  return node.type === "ObjectExpression"
    ? node.properties.flatMap((one) => (one.type === "Property" ? one.value : []))
    : [];
}
