// What a placeholder and a description say of an option's value.
import type { OptionKind } from "../../../define/spec.js";

export function inferKind(placeholder: string, description: string): OptionKind {
  if (placeholder === "") return hintsAtValue(description) ? "unknown" : "flag";
  // The last two patterns are cobra's: a counter, and a value that has a default when it is left out.
  if (/^\[|^(?: \[(?:[^[\]]|\[[^[\]]*\])*\])+(?:\.\.\.)?$|^ count$|^ [a-z]\w*\[=/.test(placeholder))
    return "optional";
  if (/^ (?:u?int|float)\d*$/.test(placeholder)) return "number";
  if (/^=\[[^[\]|]*\]$|^ [<>|&]+$/.test(placeholder)) return "unknown";
  // A boolean's value may nearly always be left out.
  if (/^[ =]<?(?:bool(?:ean)?|true\|false)>?$/i.test(placeholder)) return "unknown";
  // A counter may be shown with a value, which its description then offers in place of repeating it.
  if (/\b(?:multiple|several)\s+times,?\s+or\s[^.]{0,60}--[\w-]+=/.test(description)) return "unknown";
  const omitted = /(\S+)\s+(?:is|can\s+be|may\s+be)\s+(?:omitted|optional)\b/.exec(description)?.[1];
  if (omitted === placeholder.slice(1)) return "unknown";
  return findChoices(placeholder, description) ?? "value";
}

/** The number of words in `<min> <max>` or `X X`. Any other placeholder is taken for one. */
export function countValues(placeholder: string): number {
  const several = /^(?: <[\w-]+>){2,}$|^( [A-Z_]+)\1+$/.test(placeholder);
  return several ? placeholder.split(" ").length - 1 : 1;
}

/** The kind that accepts whatever either does, for an option that the help describes twice. */
export function mergeKinds(first: OptionKind, second: OptionKind): OptionKind {
  if (typeof first !== "string" && typeof second !== "string") return [...new Set([...first, ...second])];
  if (first === second) return first;
  const standsAlone = [first, second].filter((kind) => kind === "flag" || kind === "optional").length;
  if (first === "unknown" || second === "unknown" || standsAlone === 1) return "unknown";
  return standsAlone === 2 ? "optional" : "value";
}

/** Whether a description starts with a value's name, or gives a default, a type or choices, though its entry shows no value. */
function hintsAtValue(description: string): boolean {
  return (
    /\n=\w+ /.test(description) ||
    /\((?:[a-z][\w-]*,\s+){2,}(?:or\s+)?[a-z][\w-]*\)\.?$/.test(description) ||
    /^\s*(?:[A-Z]*(?:FILE|NAME|DIR|PATH)|NUM(?:BER)?|PATTERN)\b/.test(description) ||
    /[([]default[:=] ?[\d"'/]|\[(?:string|number|array)\]|\[(?:choices|possible values):/i.test(description)
  );
}

/** Trusts only the lists that a library prints from its parser's own table, as prose may leave some out. */
function findChoices(placeholder: string, description: string): string[] | undefined {
  const flowing = description.replace(/\s+/g, " ");
  const argparse = /^[ =]\{([^{}\s]+,[^{}\s]+)\}(?: |$)/.exec(placeholder)?.[1]?.split(",");
  const commander = /\(choices: ((?:"[^"\\]*"(?:, |\)))+)/
    .exec(flowing)?.[1]
    ?.match(/(?<=^"|, ")[^"]*(?=")/g);
  const clap = /\[possible values: ([^\]"]+)\]/.exec(flowing)?.[1]?.split(", ");
  const clapLong = description.split(/^Possible values:$/m)[1]?.match(/(?<=^- )[^\s:]+(?=:|$)/gm);
  const choices = argparse ?? commander ?? clap ?? clapLong;
  const whole = choices?.every((one) => one !== "..." && (choices === commander || !one.includes(" ")));
  return choices && whole ? [...new Set(choices)] : undefined;
}
