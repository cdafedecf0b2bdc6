// Asks, one change at a time, which of them to write.
import { fullName } from "../../plan/flatten.js";
import { endLiveLines } from "../../report/output/terminal.js";
import { choosePalette, type Palette } from "../../report/palette.js";
import { visible } from "../../report/visible.js";
import { type Answer, type Claim, describeGolden } from "../../run/verdict/golden-updates.js";
import { readKeys } from "./keys.js";
import { showChange } from "./show-change.js";

export interface ReviewOptions {
  readonly print: (text: string) => void;
  readonly color: false | undefined;
  /** An interrupt ends the review, and then nothing is written. */
  readonly signal: AbortSignal;
}

/** Ctrl-D quits too. */
const KEYS: Readonly<Record<string, Answer | "quit">> = {
  a: "accepted",
  r: "rejected",
  s: "skipped",
  q: "quit",
  "\x04": "quit",
};

/** Gives an answer for each change up to where the user quit. */
export async function reviewChanges(
  changes: readonly Claim[],
  { print, color, signal }: ReviewOptions,
): Promise<Answer[]> {
  if (signal.aborted) return [];
  endLiveLines();
  if (changes.length === 0) {
    print("There is no change to review.\n");
    return [];
  }
  const palette = await choosePalette({ kind: "terminal" }, { color });
  const answers: Answer[] = [];
  const keys = await readKeys(signal);
  try {
    for (const [at, change] of changes.entries()) {
      print(formatQuestion(change, `${at + 1}/${changes.length}`, palette));
      let answer: (typeof KEYS)[string] | undefined;
      while (!answer) answer = KEYS[(await keys.next())?.toLowerCase() ?? "q"];
      print(`${answer}\n`);
      if (answer === "quit") break;
      answers.push(answer);
    }
  } finally {
    keys.close();
  }
  print("\n");
  return signal.aborted ? [] : answers;
}

function formatQuestion(change: Claim, count: string, palette: Palette): string {
  const { bold, dim } = palette;
  const title = `${describeGolden(change)}, of ${visible(fullName(change.test))}`;
  const choices = ["accept", "reject", "skip", "quit"].map(
    (word) => `[${bold(word.charAt(0))}]${word.slice(1)}`,
  );
  const rows = showChange(change, palette).map((row) => `${dim("│")} ${row}`);
  // The title is repeated where a long diff may have scrolled it away.
  return [
    "",
    bold(`${count} ${title}`),
    ...rows,
    ...(rows.length > 20 ? [dim(title)] : []),
    `${choices.join(", ")}? `,
  ].join("\n");
}
