import { basename } from "node:path";
import { visible } from "../../report/visible.js";
import type { CommandHelp, HelpTree } from "./help-tree.js";
import type { Option } from "./options.js";

const TAKEN =
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  exports require program suite test`.split(/\s+/);

/** A module that exports the contract. `written` is the program as it should stand there. */
export function formatModule(
  written: readonly string[],
  help: readonly string[] | undefined,
  tree: HelpTree,
): string {
  const program = toLiteral(written.length === 1 ? (written[0] ?? "") : written);
  const body = [...(help ? [`help: ${toLiteral(help)},`] : []), ...formatBody(tree, [])];
  return [
    "// Made by `argvet contract`. `argvet contract --verify` compares it with the program's present help.",
    'import { program } from "argvet";',
    "",
    `export const ${chooseIdentifier(written)} = program(${program}, {`,
    ...indent(body),
    "});\n",
  ].join("\n");
}

function formatBody({ options, commands, unread }: HelpTree, inherited: readonly Option[]): string[] {
  // A parent's options are accepted after a command, and listing them again would only add to what `exhaustive` asks.
  const kinds = new Map(inherited.flatMap(({ names, kind }) => names.map((name) => [name, toLiteral(kind)])));
  const isInherited = ({ names, kind }: Option): boolean =>
    names.every((name) => kinds.get(name) === toLiteral(kind));
  const own = options.filter((option) => !isInherited(option));
  const entries = own.map(({ names, kind }) => `${toLiteral(names.join(", "))}: ${toLiteral(kind)},`);
  const unfollowed = commands.length > 0 && commands.every(({ tree, fault }) => !tree && !fault);
  return [
    ...(unread.length > 0
      ? ["// These lines of the help were not read. Add by hand what they describe:"]
      : []),
    ...unread.map(formatComment),
    ...formatTable("options", entries),
    ...(unfollowed ? ["// Their own options are not here: --commands runs each for its help."] : []),
    ...formatTable(
      "commands",
      commands.flatMap((command) => formatCommand(command, [...inherited, ...own])),
    ),
  ];
}

function formatCommand({ names, tree, fault }: CommandHelp, inherited: readonly Option[]): string[] {
  const key = toLiteral(names.join(", "));
  const body = tree
    ? formatBody(tree, inherited)
    : fault
      ? ["// Its options could not be read:", formatComment(fault)]
      : [];
  return body.length > 0 ? formatTable(key, body) : [`${key}: {},`];
}

function formatTable(key: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${key}: {`, ...indent(lines), "},"] : [];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The bar keeps a line from being a directive, such as `@ts-nocheck`. */
function formatComment(text: string): string {
  return `// | ${visible(text)}`;
}

function toLiteral(value: string | readonly string[]): string {
  if (typeof value !== "string") return `[${value.map(toLiteral).join(", ")}]`;
  return JSON.stringify(value).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Names the export after the last word that is no option: `jsonTool` for `python3 -m json.tool`. */
function chooseIdentifier(written: readonly string[]): string {
  const word = basename(written.findLast((one) => !one.startsWith("-")) ?? "");
  const parts = word.replace(/\.(?:[cm]?[jt]s|py|sh|rb|pl|exe|cmd)$/, "").match(/[a-z\d]+/gi) ?? [];
  const name = parts
    .map((part, at) => (at === 0 ? part : part.charAt(0).toUpperCase() + part.slice(1)))
    .join("");
  if (!/^[a-z]/i.test(name)) return `contract${name}`;
  return TAKEN.includes(name) ? `${name}Contract` : name;
}
