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
  const gaps = countGaps(tree);
  if (gaps > 0)
    notices.push(
      `${pluralize(gaps, "part")} of the help could not be read: see the comments in the contract`,
    );
  if (written.some((word) => RELATIVE.test(word))) {
    notices.push(
      "the program's path is relative to the contract's file: save it in this directory, or correct the path",
    );
  }
  return { text: formatModule(written, help, tree), notices };
}

/** A program starts in an empty directory, so `node cli.js` must become `["node", "./cli.js"]`. */
function isPlainPath(word: string, at: number): boolean {
  if (isAbsolute(word) || RELATIVE.test(word) || word.startsWith("-")) return false;
  if (at === 0) return word.includes("/") || word.includes(sep);
  return /[./]/.test(word) && isFile(word);
}

function countGaps({ unread, commands }: HelpTree): number {
  return commands.reduce(
    (sum, { tree, fault }) => sum + (tree ? countGaps(tree) : fault ? 1 : 0),
    unread.length,
  );
}
