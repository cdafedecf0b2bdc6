import { statSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { print, say } from "../../cli/output.js";
import { counted } from "../../shared/text/show.js";
import type { Ask } from "./ask.js";
import { moduleText } from "./module-text.js";
import { type Survey, surveyProgram } from "./survey.js";

const RELATIVE = /^\.\.?[\\/]/;

/** Prints the contract of the program that these words start. */
export async function generate(
  given: readonly string[],
  help: readonly string[] | undefined,
  commands: boolean,
  ask: Ask,
): Promise<number> {
  const written = given.map((word, at) => (isPlainPath(word, at) ? `./${word}` : word));
  const words = written.map((word) => (RELATIVE.test(word) ? resolve(word) : word));
  const survey = await surveyProgram({ words, help, follows: () => commands }, ask);
  print(moduleText(written, help, survey));
  const gaps = gapsIn(survey);
  if (gaps > 0)
    say(`${counted(gaps, "part")} of the help could not be read: see the comments in the contract`);
  if (written.some((word) => RELATIVE.test(word))) {
    say(
      "the program's path is relative to the contract's file: save it in this directory, or correct the path",
    );
  }
  return 0;
}

/** A program starts in an empty directory, so `node cli.js` must become `["node", "./cli.js"]`. */
function isPlainPath(word: string, at: number): boolean {
  if (isAbsolute(word) || RELATIVE.test(word) || word.startsWith("-")) return false;
  if (at === 0) return word.includes("/") || word.includes(sep);
  try {
    return /[./]/.test(word) && statSync(word).isFile();
  } catch {
    return false;
  }
}

function gapsIn({ unread, commands }: Survey): number {
  return commands.reduce(
    (sum, { survey, fault }) => sum + (survey ? gapsIn(survey) : fault ? 1 : 0),
    unread.length,
  );
}
