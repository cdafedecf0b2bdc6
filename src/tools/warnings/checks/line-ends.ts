// Line ends that are missing, mistyped, or other than the program will give.
import { say, sayWhole } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { isGiven, listPlainTexts, listSought, listWords, nameProgram, type Sought } from "../step.js";

/** POSIX has these end every line that they print. */
const ENDS_LINES =
  /^(?:echo|sort|uniq|wc|ls|seq|[ef]?grep|cut|expr|bc|basename|dirname|pwd|date|find|uname)$/;

export function findLineEnds(step: StepSpec, program: ProgramSpec, test: PlannedTest): string[] {
  const name = nameProgram(program);
  const isAsked =
    name === "printf" ||
    listWords(step).some((word) => /^-[0jnzZ]$|printf|print0|format|newline|null|zero/.test(word));
  const data = [step.stdin, ...Object.values(step.files).map((file) => "content" in file && file.content)];
  // A filter keeps the ending of what it reads.
  const mayLackEnd =
    isAsked ||
    step.shell !== undefined ||
    data.some((one) => one && !(typeof one === "string" && one.endsWith("\n")));
  return [
    ...listSought(step).flatMap((sought) => [
      ...findMistyped(sought, test),
      ...(sought.subject.startsWith("std") && !sought.inside.some((kind) => kind !== "not")
        ? [
            ...(mayLackEnd ? [] : findUnended(sought, name)),
            ...(step.terminal && !step.redirects?.stdout ? findBareNewline(sought) : []),
          ]
        : []),
    ]),
    ...(typeof step.stdin === "string" && /^[^\n"']*\w\\n(?:\w[^\n"']*\\n)+$/.test(step.stdin)
      ? [say("'%' has a backslash and an n, not a line end: write one backslash", step.stdin)]
      : []),
    ...findUnsentLines(step),
  ];
}

function findMistyped({ matcher }: Sought, test: PlannedTest): string[] {
  const last = matcher.kind === "lines" && !matcher.anyOrder && matcher.lines.at(-1);
  if (last && last.kind === "exact" && last.data === "")
    return ["the last of the lines is empty, which asks for a blank line at the end: leave it out"];
  if (matcher.kind === "lines" || (matcher.kind !== "like" && listPlainTexts(matcher).length === 0))
    return [];
  return (matcher.kind === "like" ? [matcher.pattern] : listPlainTexts(matcher)).flatMap((text) => {
    if (
      /^\n[ \t]+\S/.test(text) &&
      /\n[ \t]*$/.test(text) &&
      !isGiven(test, (given) => /^\n[ \t]/.test(given))
    )
      return say("'%' keeps its first line end and its indentation: write the text flush left", text);
    return text.endsWith("\\n") && !isGiven(test, (given) => given.includes("\\n"))
      ? say("'%' has a backslash and an n, not a line end: write one backslash", text)
      : [];
  });
}

function findUnended({ subject, matcher, inside }: Sought, name: string): string[] {
  if (matcher.kind === "regexp") {
    const { source, flags } = matcher;
    const mayTakeEnd = /[ms]/.test(flags) || /\\[nsWD]|\[\^|^\^?\$$|\|/.test(source);
    return mayTakeEnd || !/(?<!\\)\$$/.test(source) || new RegExp(source, flags).test("")
      ? []
      : [sayWhole("in /%/, $ does not match before a final line end: write \\n$, or add the flag m", source)];
  }
  const text = matcher.kind === "exact" && inside.length === 0 && matcher.data;
  if (typeof text !== "string" || !/[^\s\0]$/.test(text)) return [];
  return ENDS_LINES.test(name) || /\n.*[\w.]$|^\{".*\}$/.test(text)
    ? [say("'%' has no final line end, and nothing is trimmed from %: add \\n", text, subject)]
    : [];
}

function findBareNewline({ matcher }: Sought): string[] {
  return (matcher.kind === "like" ? [matcher.pattern] : listPlainTexts(matcher))
    .filter((text) => /[^\r\].]\n/.test(text) && !text.includes("\r"))
    .map((text) => say("a terminal ends its lines with \\r\\n, unlike '%': use expectScreen", text));
}

/** On a terminal, a word with no line end is how completion and searching are tried. */
function findUnsentLines({ dialogue = [], terminal }: StepSpec): string[] {
  return dialogue.flatMap((step, at) => {
    const next = dialogue[at + 1];
    if (!("send" in step) || typeof step.send !== "string") return [];
    if (step.send.endsWith("\\n"))
      return say("'%' has a backslash and an n, not a line end: write one backslash", step.send);
    const isLine = terminal ? !next && /^\w[ -~]{2,}$/.test(step.send) : /^\w[ -~]*$/.test(step.send);
    return isLine && (!next || "wait" in next)
      ? say("'%' is sent with no line end, for which the program will wait: add \\n", step.send)
      : [];
  });
}
