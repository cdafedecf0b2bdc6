import { isAbsolute, resolve, sep } from "node:path";
import { isFile } from "../../shared/paths.js";
import { pluralize } from "../../shared/text/show.js";
import { type HelpTree, readHelpTree } from "./help-tree.js";
import { formatModule } from "./module-text.js";
import type { RunProgram } from "./run-program.js";

const RELATIVE = /^\.\.?[\\/]/;

/** Gives the contract module of the program that these words start, and what the user should know about it. */
export async function generateContract(
  given: readonly string[],
  help: readonly string[] | undefined,
  commands: boolean,
  run: RunProgram,
): Promise<{ text: string; notices: string[] }> {
  const written = given.map((word, at) => (isPlainPath(word, at) ? `./${word}` : word));
  const words = written.map((word) => (RELATIVE.test(word) ? resolve(word) : word));
  const tree = await readHelpTree({ words, help, follows: () => commands }, run);
  const notices: string[] = [];
  if (written.some((word) => RELATIVE.test(word))) {
    notices.push(
      "the program's path is relative to the contract's file: save it in this directory, or correct the path",
    );
  }
  return { text: formatModule(written, help, tree), notices: [...notices, summarize(tree)] };
}

/** A program starts in an empty directory, so `node cli.js` must become `["node", "./cli.js"]`. */
function isPlainPath(word: string, at: number): boolean {
  if (isAbsolute(word) || RELATIVE.test(word) || word.startsWith("-")) return false;
  if (at === 0) return word.includes("/") || word.includes(sep);
  return /[./]/.test(word) && isFile(word);
}

/** One line on what was read, and what was left open. */
function summarize(top: HelpTree): string {
  const trees = listTrees(top);
  const options = trees.flatMap((tree) => tree.options);
  const commands = trees.flatMap((tree) => tree.commands);
  const unknown = options.filter(({ kind }) => kind === "unknown").length;
  const unfollowed = commands.filter(({ tree, fault, names }) => !tree && !fault && !names.includes("help"));
  const count = (amount: number, noun: string, text: string): string[] =>
    amount > 0 ? [`${pluralize(amount, noun)} ${text}`] : [];
  const gaps = [
    ...(trees.some(({ more }) => more !== undefined) ? ["the help does not list everything"] : []),
    ...(trees.some(({ isReminder }) => isReminder) ? ["a synopsis in place of a help"] : []),
    ...count(trees.flatMap(({ unlisted }) => unlisted).length, "option", "only mentioned"),
    ...count(trees.flatMap(({ unread }) => unread).length, "line", "not read"),
    ...count(commands.filter(({ fault }) => fault).length, "command", "without a help"),
  ];
  return [
    `read ${pluralize(options.length, "option")}${unknown > 0 ? ` (${unknown} of unknown kind)` : ""}`,
    ` and ${pluralize(commands.length, "command")}${unfollowed.length > 0 ? " (by name alone)" : ""}; `,
    gaps.length > 0 ? `left open: ${gaps.join(", ")}` : "left nothing open",
  ].join("");
}

function listTrees(tree: HelpTree): HelpTree[] {
  return [tree, ...tree.commands.flatMap((command) => (command.tree ? listTrees(command.tree) : []))];
}
