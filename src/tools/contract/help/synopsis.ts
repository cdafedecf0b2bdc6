// The options in a synopsis, and how they add to those of the entries.
import type { OptionKind } from "../../../define/spec.js";
import { mergeKinds } from "./kinds.js";
import type { Option } from "./options.js";
import type { Usage } from "./usage.js";

interface Shown {
  readonly name: string;
  readonly kind: OptionKind;
}

/** An option, what is attached to it, and the start of what follows. */
const OPTION = /(?<=[ [|{(<])(--?[a-z\d?@][\w@+-]*(?:\|[a-z](?=[ \]|]))*)(?=([^\s|\])}]*)(.{0,80}))/gi;

/** Gives the entries' options, corrected and completed by the synopsis. */
export function addSynopsis(entries: readonly Option[], usage: Usage): Option[] {
  const known = new Set(entries.flatMap(({ names }) => names));
  const shown = new Map<string, OptionKind>();
  for (const { name, kind } of dropStart(usage.forms, known).flatMap((form) => readForm(form, known))) {
    const earlier = shown.get(name) ?? "unknown";
    // One form that is clear about an option settles what another leaves open.
    shown.set(name, earlier === "unknown" ? kind : kind === "unknown" ? earlier : mergeKinds(earlier, kind));
  }
  const listShown = ({ names }: Option): OptionKind[] =>
    names.map((name) => shown.get(name)).filter((kind) => kind !== undefined);
  const isBare = ({ kind }: Option): boolean => kind === "flag";
  const shortValues = entries.filter(({ names, kind }) => kind === "value" && names[0]?.length === 2).length;
  const omitted = entries.filter((option) => isBare(option) && listShown(option).includes("value")).length;
  // Where the entries leave values to the synopsis, a bare entry is no evidence of a flag.
  const omitsValues = omitted > shortValues;
  // `--<name>=<limit>` gives a value to entries that it does not name.
  const hidesValues = usage.forms.some((form) => /--<[\w-]+>=/.test(form));
  const corrected = entries.map((option): Option => {
    const kinds = listShown(option);
    if (!isBare(option) && option.kind !== "unknown") return option;
    if (kinds.includes("value")) return { ...option, kind: omitsValues ? "value" : "unknown" };
    if (kinds.includes("optional")) return { ...option, kind: isBare(option) ? "optional" : "unknown" };
    return (omitsValues || hidesValues) && !kinds.includes("flag") ? { ...option, kind: "unknown" } : option;
  });
  const added = [...shown].filter(([name]) => !known.has(name));
  return [...corrected, ...added.map(([name, kind]) => ({ names: [name], kind }))];
}

/** In `interpreter -m module [-h]`, the words that every form starts with are the program's name, and no option. */
function dropStart(forms: readonly string[], known: ReadonlySet<string>): readonly string[] {
  const [start, option = ""] = /^\S+ (-\w) [a-z][\w.]*(?= [[<])/.exec(forms[0] ?? "") ?? [];
  const isName = start !== undefined && known.size > 0 && !known.has(option);
  return isName && forms.every((form) => form.startsWith(start))
    ? forms.map((form) => form.slice(start.length))
    : forms;
}

function readForm(form: string, known: ReadonlySet<string>): Shown[] {
  // `-[abc]` is one of these letters, with or without more after it.
  const alternatives = (form.match(/(?<=[ [|]-\[)[a-z]+(?=\])/gi) ?? []).flatMap((letters) =>
    Array.from(letters, (letter): Shown => ({ name: `-${letter}`, kind: "unknown" })),
  );
  const forms = /--\[no-?\]/.test(form)
    ? ["", "$1"].map((no) => form.replace(/(?<=--)\[(no-?)\]/g, no))
    : [form];
  return [...alternatives, ...forms.flatMap((one) => readOptions(one, known))];
}

function readOptions(form: string, known: ReadonlySet<string>): Shown[] {
  return Array.from(form.matchAll(OPTION)).flatMap((match): Shown[] => {
    const [, word = "", attached = "", after = ""] = match;
    const before = form.slice(0, match.index);
    const isOptional = before.split("[").length > before.split("]").length;
    const kind = inferShownKind(attached, after, isOptional);
    if (word.startsWith("--")) return /^--[a-z\d].*[^-]$/.test(word) ? [{ name: word, kind }] : [];
    if (known.has(word) || word.length === 2) return [{ name: word, kind }];
    const letters = Array.from(word.slice(1).replaceAll("|", ""), (letter) => `-${letter}`);
    // `-Olevel` is a letter with its value's name attached.
    if (/^-[A-Z][a-z]{3,}$/.test(word) && !isCluster(word.slice(2), known))
      return [{ name: word.slice(0, 2), kind: "unknown" }];
    if (/^-[a-z]+[_-][a-z_-]*[a-z]$/.test(word)) return [{ name: word, kind }];
    if (!word.includes("|") && !isCluster(word.slice(1), known)) return [];
    return letters.map((name) => ({ name, kind }));
  });
}

function inferShownKind(attached: string, after: string, isOptional: boolean): OptionKind {
  if (attached.startsWith("[")) return "optional";
  if (attached.startsWith("=")) return "value";
  if (attached !== "" && attached !== "...") return "unknown";
  // In `-a | -b FILE` the value may belong to both.
  if (/^ ?\| ?-[^\s\]]+ [\w<{]/.test(after)) return "unknown";
  if (/^ \[[^-]/.test(after)) return isOptional ? "unknown" : "flag";
  if (!/^ [\w<{"'#]/.test(after)) return "flag";
  // Outside brackets of its own, the next word may as well be an operand.
  return isOptional && /^ (?:<[^>]*>\S*|\S+) ?(?:[\]|]|\.\.\.\])/.test(after) ? "value" : "unknown";
}

/** Tells `-lv` from `-list`. Letters that could be a word are left to the search for mentions. */
function isCluster(letters: string, known: ReadonlySet<string>): boolean {
  const each = Array.from(letters);
  if (!/^[a-z\d@?]+$/i.test(letters) || new Set(each).size < each.length) return false;
  if (each.every((letter) => known.has(`-${letter}`))) return true;
  if (/^[A-Z]{3,}$/.test(letters) && /[AEIOU]/.test(letters.slice(1))) return false;
  return /[A-Z\d]/.test(letters) || !/[aeiouy]/.test(letters) || each.toSorted().join("") === letters;
}
