// The start of an option's entry: its spellings, and what is written for its value.
import type { Entry } from "./entries.js";

export interface Spelling {
  readonly name: string;
  /** The value's name as written, with its `=` or space: `=FILE`, `[=WHEN]`, ` <path>`. A flag's is empty. */
  readonly placeholder: string;
}

export interface OptionLine {
  readonly spellings: readonly Spelling[];
  readonly description: string;
}

const NAME = /^(?:--(?:\[no-\])?[a-z\d](?:[\w.+-]*[\w+])?|-[a-z\d][\w-]*\w|-(?![,=<[-])[!-~])(?:\.\.\.)?/i;
const SEPARATOR = /^(?:, ?| ?\| ?| or )(?=-)/;
const WORD = /^\w\S*$|^\[\w+$|^[[{<]\S*[\]}>]$/;

/** Gives `undefined` for a line in no known form. `angled` says that this help writes values as `<name>`. */
export function readOptionLine(entry: Entry, angled: boolean): OptionLine | undefined {
  // A range, as in `-0 ... -9`, names more options than its two ends.
  if (/^-\w ?\.{2,3} ?-\w/.test(entry.text)) return undefined;
  const spellings: Spelling[] = [];
  let rest = entry.text;
  for (;;) {
    const written = NAME.exec(rest)?.[0];
    // A word in capitals, as in `-NUM` or `--TYPE-format`, stands for something else.
    if (written === undefined || /^--?[A-Z]{2,}(?:-|$)/.test(written)) return undefined;
    rest = rest.slice(written.length);
    const name = written.length > 4 ? written.replace(/\.\.\.$/, "") : written;
    const placeholder = readAttached(rest) ?? readBracketed(rest) ?? readBare(rest, entry, angled);
    if (placeholder === undefined) return undefined;
    rest = rest.slice(placeholder.length);
    const names = name.includes("[no-]") ? ["", "no-"].map((no) => name.replace("[no-]", no)) : [name];
    spellings.push(...names.map((one) => ({ name: one, placeholder })));
    const separator = SEPARATOR.exec(rest) ?? (name.length === 2 ? /^ (?=--\w)/.exec(rest) : null);
    if (!separator) break;
    rest = rest.slice(separator[0].length);
  }
  // After one space a dash starts another option, in a list that does not say which take values.
  if (!/^(?: (?!-\w|--\w)|$)/.test(rest)) return undefined;
  return { spellings, description: [rest, ...entry.more].join("\n") };
}

function readAttached(rest: string): string | undefined {
  return /^[=[<]/.test(rest) ? readToken(rest) : undefined;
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

/** Words after one space are the value's name, or else a description that a long option has pushed along. */
function readBare(rest: string, { more }: Entry, angled: boolean): string | undefined {
  if (!/^ [^\s|-]/.test(rest) || rest.startsWith(" or -")) return "";
  const end = rest.search(/ {2}|, -|$/);
  const words = rest.slice(1, end).split(" ");
  const named = words.length <= 4 && words.every((word) => WORD.test(word) || /^\.\.\.\]?$/.test(word));
  const capitals = !/[a-z]/.test(words.join(""));
  const short = words.length === 1 || (words.length <= 3 && !/[.;:,]$/.test(words.at(-1) ?? ""));
  const setApart = end < rest.length ? short : words.length === 1 && more.length > 0;
  if (named && (capitals || setApart)) return rest.slice(0, end);
  // In `--out FILE write there` and `--secure TLS only` nothing tells a value from a first word.
  const doubtful = words.length === 1 || /^(?:[A-Z][A-Z_\d]*$|[<[{])/.test(words[0] ?? "");
  return doubtful && !angled ? undefined : "";
}

/** Reads up to a space or a next spelling that is outside all brackets. */
function readToken(text: string): string | undefined {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (depth === 0 && (character === " " || SEPARATOR.test(text.slice(at, at + 3))))
      return text.slice(0, at);
    if ("<[{".includes(character)) depth++;
    else if (">]}".includes(character) && depth > 0) depth--;
  }
  return depth === 0 ? text : undefined;
}
