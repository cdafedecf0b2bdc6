// One spelling at the start of an entry, and what is written there for its value.

export interface Spelling {
  /** A spelling such as `--[no-]wrap` or `-1 .. -9` stands for several names. */
  readonly names: readonly string[];
  /** The value's name as written, with its `=` or space: `=FILE`, `[=WHEN]`, ` <path>`. A flag's is empty. */
  readonly placeholder: string;
  /** `"unknown"` where the text may or may not be a value's name, and `"prefix"` where it continues the name. */
  readonly form?: "unknown" | "prefix";
  /** What follows the spelling in its line. */
  readonly rest: string;
}

export interface Surroundings {
  /** Whether this help writes values as `<name>`. */
  readonly angled: boolean;
  /** Whether the entry's description is on later lines. */
  readonly runsOn: boolean;
  /** Whether no spelling stands before this one in its entry. */
  readonly isFirst: boolean;
}

export const DIGITS: readonly string[] = Array.from("0123456789", (digit) => `-${digit}`);
export const SEPARATOR: RegExp = /^(?:[,;] *| ?[|/] ?|,? or )(?=--?[^\s\]>)-])/;

const LONG = /^--(?:[[(][a-z]+-?[\])]-?)?[a-z\d](?:[\w.+-]|\[-?[a-z]+-?\](?=[a-z-])|\[-[a-z-]+\])*/i;
const SHORT = /^-(?:[a-z\d][\w+-]*[\w+]|#{2,}|[=<*](?=, --\w)|(?![,=<[*-])[!-~])/i;
const WORD = /^[\w+#@;]\S*$|^\[\w+$|^[[{<("']\S*$/;

/** Gives `undefined` where the text starts with no name, as in `-*` or `--TYPE-format`. */
export function readSpelling(text: string, around: Surroundings): Spelling | undefined {
  const range = /^-(\d) ?(?:\.{2,3}|-|to) ?-?(\d)\b/.exec(text);
  if (range) {
    const names = DIGITS.slice(Number(range[1]), Number(range[2]) + 1);
    return { names, placeholder: "", rest: text.slice(range[0].length) };
  }
  const negatable = /^-\[(no-?)\](\w[\w-]*)/.exec(text);
  if (negatable) {
    const [written, no, name] = negatable;
    return { names: [`-${name}`, `-${no}${name}`], placeholder: "", rest: text.slice(written.length) };
  }
  const letters = /^-\[([a-z]+)\]\S*/i.exec(text);
  if (letters) {
    const names = Array.from(letters[1] ?? "", (letter) => `-${letter}`);
    return { names, placeholder: "", form: "unknown", rest: text.slice(letters[0].length) };
  }
  const written = (LONG.exec(text) ?? SHORT.exec(text))?.[0];
  // Capitals stand for what the user fills in, unless they follow another spelling, as in `-Q, --QUIET`.
  if (written === undefined || (around.isFirst && /^--[A-Z]{2,}(?:-|$)|^-[A-Z]{4,}$/.test(written)))
    return undefined;
  const rest = text.slice(written.length);
  const name = written.length > 2 ? written.replace(/\.+$/, "") : written;
  return readStem(name, rest) ?? { names: expand(name), ...readValue(name, rest, around) };
}

/** Reads a name that the user completes: `--with-PACKAGE`, `-Wl,<options>`, `-Xmx<size>`, `-ea[:<class>]`. */
function readStem(name: string, rest: string): Spelling | undefined {
  const continued = name.length > 2 && (name.endsWith("-") || /^(?:[,:]?<|:\S|\[[^=\s])/.test(rest));
  const stem = /^(--?[a-z][a-z-]*-)[A-Z]{3,}$/.exec(name)?.[1] ?? (continued ? name : undefined);
  if (stem === undefined) return undefined;
  const tail = readToken(rest) ?? rest;
  return { names: expand(stem), placeholder: "", form: "prefix", rest: rest.slice(tail.length) };
}

/** Gives the names with and without each part in brackets. */
function expand(name: string): string[] {
  const [, before = "", part, after = ""] = /^(--.*?)[[(]([^\])]*)[\])](.*)$/.exec(name) ?? [];
  if (part === undefined) return [name];
  const bare = before + (before === "--" ? after.replace(/^-/, "") : after);
  return [bare, before + part + after].map((one) => one.replace(/[[\]()]/g, ""));
}

function readValue(name: string, rest: string, around: Surroundings): Omit<Spelling, "names"> {
  const take = (placeholder: string, form?: "unknown"): Omit<Spelling, "names"> => ({
    placeholder,
    ...(form && { form }),
    rest: rest.slice(placeholder.length),
  });
  const ending = /^(?:\.\.\.|[,:])(?= |$)/.exec(rest)?.[0];
  if (SEPARATOR.test(rest) || rest === "") return take("");
  if (ending) return { placeholder: "", rest: rest.slice(ending.length) };
  if (!rest.startsWith(" ")) {
    const token = readToken(rest);
    const plain = token !== undefined && /^[=[]/.test(token) && (name.length > 2 || token !== "=");
    return take(token ?? rest.replace(/ .*/, ""), plain || rest.startsWith("[") ? undefined : "unknown");
  }
  // Some helps give the values a column of their own.
  const column = /^ {2,}(?:[A-Z]\S*(?<![a-z]{3}\S*)|[<[=]\S*)(?= {2,}\S)|^ {2,3}<[\w-]+>/.exec(rest)?.[0];
  if (column) return take(column, "unknown");
  const placeholder = readBracketed(rest) ?? readBare(rest, around);
  return placeholder === undefined ? take("", "unknown") : take(placeholder);
}

/** Reads one or more placeholders in brackets, as in `<VAR> <MIN> <MAX>`. */
function readBracketed(rest: string): string | undefined {
  let taken = "";
  while (/^ [<[{]/.test(rest.slice(taken.length))) {
    const token = readToken(rest.slice(taken.length + 1));
    if (token === undefined) break;
    taken += ` ${token}`;
  }
  return taken || undefined;
}

/**
 * Words after one space are the value's name, or else a description that a long option has pushed along.
 * Gives `undefined` where they could be either.
 */
function readBare(rest: string, { angled, runsOn }: Surroundings): string | undefined {
  if (!/^ [^\s|-]/.test(rest)) return "";
  const end = rest.search(/ {2}|,? -|$/);
  const words = rest.slice(1, end).split(" ");
  const named = words.length <= 4 && words.every((word) => WORD.test(word) || /^\.\.\.\]?$/.test(word));
  const capitals = !/[a-z]/.test(words.join("").replace(/(?<=[A-Z])\[\w+\]/g, ""));
  const short = words.length === 1 || (words.length <= 3 && !/[.;:,]$/.test(words.at(-1) ?? ""));
  const setApart = /^(?: {2}|, -)/.test(rest.slice(end)) ? short : words.length === 1 && runsOn;
  if (named && (capitals || setApart)) return rest.slice(0, end);
  // In `--out FILE write there` and `--secure TLS only` nothing tells a value from a first word.
  return angled || /^[A-Z][a-z]+$/.test(words[0] ?? "") ? "" : undefined;
}

/** Reads up to a space or a next spelling that is outside all brackets. */
function readToken(text: string): string | undefined {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (depth === 0 && (character === " " || SEPARATOR.test(text.slice(at, at + 8))))
      return text.slice(0, at);
    if ("<[{".includes(character)) depth++;
    else if (">]}".includes(character) && depth > 0) depth--;
  }
  return depth === 0 ? text : undefined;
}
