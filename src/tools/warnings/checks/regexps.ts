// RegExps that do not say what they seem to.
import { sayWhole } from "../../../define/sentence.js";
import type { StepSpec } from "../../../define/spec.js";
import { listSought } from "../step.js";

export function findSuspectRegExps(step: StepSpec): string[] {
  return listSought(step).flatMap(({ matcher, inside }) => {
    if (matcher.kind !== "regexp") return [];
    const cause = explain(matcher.source, matcher.flags, inside);
    const shown = `/${matcher.source}/${matcher.flags}`;
    return cause === undefined ? [] : sayWhole("in %, %", shown, cause);
  });
}

function explain(source: string, flags: string, inside: readonly string[]): string | undefined {
  const plain = source.replace(/\\[^n]/gs, "x");
  const [, word] = /\[([A-Za-z]{2,}|[Yy]x[Nn])\](?![*+?{])/.exec(plain) ?? [];
  if (word !== undefined && /^(?:ok|info|warn|fail|debug|done|fatal|yxn)$|([a-z]).*\1/.test(caseOf(word)))
    return "the brackets match any one of their letters: write \\[ and \\]";
  const bare = plain.replace(/\[[^\]]*\]/g, "x");
  if (/(?<![\w)]\?)\(\)/.test(bare)) return "() matches no brackets: write \\(\\)";
  if (/\$[\w ]/.test(bare)) return "$ is the end, which nothing can follow: write \\$";
  if (flags.includes("m")) return undefined;
  if (/\\n\^|\$\\n/.test(bare)) return "^ and $ are the ends of the whole text: add the flag m";
  return inside.join() === "not" && /^\^[A-Za-z]{3}/.test(bare) && !bare.endsWith("$")
    ? "^ is the start of the whole text, so later lines are not ruled out: add the flag m"
    : undefined;
}

/** `[Yy]` and `[EeWw]` list a letter in both cases on purpose. */
function caseOf(word: string): string {
  return /^(?:[A-Z]?[a-z]{2,}|[A-Z]+|.x.|ok)$/.test(word) ? word.toLowerCase() : "";
}
