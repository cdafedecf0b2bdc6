import { basename } from "node:path";
import { visible } from "../../report/visible.js";
import type { CommandHelp, HelpTree } from "./help-tree.js";
import type { Option } from "./help/options.js";
import { isIncomplete } from "./read-help.js";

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

function formatBody(tree: HelpTree, inherited: readonly Option[]): string[] {
  const { options, implied, commands } = tree;
  // A parent's options are accepted after a command, and listing them again would only add to what `exhaustive` asks.
  const kinds = new Map(
    inherited.flatMap((option) => option.names.map((name) => [name, formatKind(option)])),
  );
  const own = options.filter((option) => option.names.some((name) => kinds.get(name) !== formatKind(option)));
  const others = implied.filter(({ names }) => !names.some((name) => kinds.has(name)));
  const unfollowed = commands.length > 0 && commands.every((command) => !command.tree && !command.fault);
  const stops = commands.length > 0 ? unfollowed : tree.endsInCommand;
  return [
    ...formatGaps(tree),
    ...(unfollowed ? ["// The commands' own options are not here: --commands runs each for its help."] : []),
    ...(stops ? ["stopAtOperand: true,"] : []),
    ...formatTable("options", [
      ...own.map(formatOption),
      ...(others.length > 0 ? ["// These have no entry in the help, which mentions or implies them."] : []),
      ...others.map(formatOption),
    ]),
    ...formatTable(
      "commands",
      commands.flatMap((command) => formatCommand(command, [...inherited, ...own, ...others])),
    ),
  ];
}

/** Leaves the lists open where they may be incomplete, and says why. */
function formatGaps(tree: HelpTree): string[] {
  const { unread, unlisted, more, isReminder } = tree;
  const quote = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`// ${title}`, ...lines.map(formatComment)] : [];
  const shown = [...unlisted.slice(0, 12), ...(unlisted.length > 12 ? ["..."] : [])];
  return [
    ...quote("The help does not list everything:", more === undefined ? [] : [more]),
    ...quote("It mentions these, which have no entry:", shown.length > 0 ? [shown.join(" ")] : []),
    ...quote("These lines of the help were not read. Add by hand what they describe:", unread),
    ...(isReminder
      ? ["// The program printed a complaint and a synopsis. If the synopsis is complete, remove `open`."]
      : []),
    ...(isReminder || isIncomplete(tree) ? ["open: true,"] : []),
  ];
}

function formatOption(option: Option): string {
  return `${toLiteral(option.names.join(", "))}: ${formatKind(option)},`;
}

function formatKind({ kind, count, prefix }: Option): string {
  if (prefix) return kind === "flag" ? "{ prefix: true }" : '{ takes: "unknown", prefix: true }';
  return count ? `{ takes: ${toLiteral(kind)}, count: ${count} }` : toLiteral(kind);
}

function formatCommand({ names, tree, fault }: CommandHelp, inherited: readonly Option[]): string[] {
  const key = toLiteral(names.join(", "));
  const body = tree
    ? formatBody(tree, inherited)
    : fault
      ? ["// Its options could not be read:", formatComment(fault), "open: true,"]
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
