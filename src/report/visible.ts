// Control codes, the marks that reorder or break a line, halves of surrogate pairs, and what XML forbids.
// They are written as ranges, since `\p{...}` would make every run load Unicode's tables.
const UNSAFE =
  /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]/gu;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The text on one line, with nothing in it that a terminal or a log viewer would obey. */
export function visible(text: string): string {
  if (/^[ -"$-~]*$/.test(text)) return text;
  const shown = text.replace(UNSAFE, escapeCharacter);
  // GitHub's runner obeys its older commands wherever in a line they stand.
  return process.env.GITHUB_ACTIONS ? shown.replaceAll("##[", "##\\x5b") : shown;
}

/** The text's lines, each made visible. Tabs stay, as they line up a program's output. */
export function visibleLines(text: string): string[] {
  return text.split("\n").map((line) => line.split("\t").map(visible).join("\t"));
}

export function visibleName(path: readonly string[]): string {
  return visible(path.join(" > "));
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16).padStart(2, "0");
  return NAMED[character] ?? (code < 0x80 ? `\\x${hex}` : `\\u{${hex}}`);
}
