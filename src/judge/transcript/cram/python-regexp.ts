// Translates a pattern of Python 3.11's `re`, for bytes, to a RegExp that gives the same answer on a line of ASCII.
// The packages that do this rewrite text without parsing it, and so accept what Python refuses.
import { toHex } from "../../../shared/text/bytes.js";

/** Python refuses the pattern. The message follows "it has". */
export class InvalidPattern extends Error {}

/** Python accepts the pattern, and JavaScript has nothing that is sure to mean the same. The message follows "it has". */
export class UntranslatablePattern extends Error {}

/** A translated part of a pattern, and the least and the most bytes that it can match. */
interface Part {
  readonly source: string;
  readonly least: number;
  readonly most: number;
  /** Python lets nothing repeat an anchor or a repeat. */
  readonly role?: "anchor" | "repeat";
}

interface Group {
  readonly name: string | undefined;
  /** It is missing while the group is open. */
  part?: Part;
  /** Where a group may not have matched, a reference to it fails in Python and succeeds in JavaScript. */
  certain: boolean;
}

const ANCHORS: Readonly<Record<string, string>> = {
  "^": "^",
  $: "$",
  "\\A": "^",
  "\\Z": "$",
  "\\b": "\\b",
  "\\B": "\\B",
};
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const DEEPEST = 100;

/** As `re.match`, the RegExp is anchored at the start alone. */
export function translatePattern(pattern: string): RegExp {
  return new RegExp(`^(?:${new Translator(pattern).translate()})`);
}

class Translator {
  readonly #pattern: string;
  readonly #groups: Group[] = [];
  #at = 0;
  #depth = 0;
  #atomics = 0;
  #emptyRepeats = 0;
  #ignoresCase = false;
  #looksBehind = false;

  constructor(pattern: string) {
    this.#pattern = pattern;
  }

  translate(): string {
    const { source } = this.#readBranches();
    return this.#at < this.#pattern.length ? refuse("a ) that closes nothing") : source;
  }

  /** `next` must be sticky. */
  #take(next: RegExp): RegExpExecArray | null {
    next.lastIndex = this.#at;
    const found = next.exec(this.#pattern);
    if (found) this.#at = next.lastIndex;
    return found;
  }

  #doubtGroups(from: number): void {
    for (const group of this.#groups.slice(from)) group.certain = false;
  }

  #readBranches(): Part {
    const first = this.#groups.length;
    let all = this.#readSequence();
    while (this.#take(/\|/y)) {
      this.#doubtGroups(first);
      const { source, least, most } = this.#readSequence();
      this.#doubtGroups(first);
      all = {
        source: `${all.source}|${source}`,
        least: Math.min(all.least, least),
        most: Math.max(all.most, most),
      };
    }
    return all;
  }

  #readSequence(): Part {
    const parts: Part[] = [];
    let before = { groups: 0, emptyRepeats: 0 };
    while (!"|)".includes(this.#pattern[this.#at] ?? "|")) {
      if (this.#take(/\(\?#(?:\\[^]|[^\\)])*\)/y)) continue;
      const repeat = this.#take(/(?:[*+?]|\{(?!\})(\d*)(,\d*)?\})([?+]?)/y);
      if (repeat) {
        this.#doubtGroups(before.groups);
        parts.push(this.#repeat(parts.pop(), repeat, before.emptyRepeats));
      } else {
        before = { groups: this.#groups.length, emptyRepeats: this.#emptyRepeats };
        parts.push(this.#readAtom());
      }
    }
    const sum = (key: "least" | "most"): number => parts.reduce((total, part) => total + part[key], 0);
    return { source: parts.map(({ source }) => source).join(""), least: sum("least"), most: sum("most") };
  }

  #repeat(part: Part | undefined, [text, low, high, mode]: RegExpExecArray, emptyRepeats: number): Part {
    if (!part || part.role)
      refuse(part?.role === "repeat" ? "a repeat of a repeat" : `nothing before ${text} to repeat`);
    const least = text.startsWith("+") ? 1 : Number(low ?? 0);
    const unbounded = low === undefined ? !text.startsWith("?") : high === ",";
    const most = unbounded ? Infinity : low === undefined ? 1 : high ? Number(high.slice(1)) : least;
    if (most < least) refuse(`${text}, whose counts are the wrong way round`);
    if (part.least === 0) this.#emptyRepeats++;
    const source = `(?:${part.source}){${least},${unbounded ? "" : most}}${mode === "?" ? "?" : ""}`;
    // Python does not go back into one round of a possessive repeat to let the next one match.
    if (mode === "+" && part.least !== part.most) giveUp("a possessive repeat of a group");
    return {
      source: mode === "+" ? this.#makeAtomic(source, emptyRepeats) : source,
      least: part.least * least,
      most: part.most && most && part.most * most,
      role: "repeat",
    };
  }

  /** A lookahead never gives back what it has matched. The two languages end a repeat of nothing at different points. */
  #makeAtomic(source: string, emptyRepeats: number): string {
    if (this.#looksBehind) return `(?:${source})`;
    if (this.#emptyRepeats > emptyRepeats) giveUp("an atomic repeat of what may be empty");
    const name = `atomic${++this.#atomics}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  #readAtom(): Part {
    const anchor = ANCHORS[this.#take(/[$^]|\\[AZbB]/y)?.[0] ?? ""];
    if (anchor) return { source: anchor, least: 0, most: 0, role: "anchor" };
    if (this.#take(/\(/y)) return this.#readGroup();
    const reference = this.#take(/\\(?![0-7]{3})([1-9]\d?)/y);
    if (reference) return this.#refer(Number(reference[1]) - 1);
    const isSet = this.#take(/\[/y) !== null;
    const source = isSet
      ? this.#readSet()
      : this.#take(/\./y)
        ? "[^]"
        : `[${showMember(this.#readMember())}]`;
    return { source: this.#ignoresCase ? foldCase(source) : source, least: 1, most: 1 };
  }

  #readSet(): string {
    let source = this.#take(/\^/y) ? "[^" : "[";
    do {
      if (this.#at >= this.#pattern.length) refuse("a [ that is never closed");
      const first = this.#readMember();
      const last = this.#take(/-(?=[^\]])/y) ? this.#readMember() : undefined;
      if (last !== undefined && (typeof first === "string" || typeof last === "string" || last < first))
        refuse("a range in [...] that does not go from one character up to another");
      source += last === undefined ? showMember(first) : `${showMember(first)}-${showMember(last)}`;
    } while (!this.#take(/\]/y));
    return `${source}]`;
  }

  /** A byte, or a class such as `\d`. */
  #readMember(): number | string {
    const [text = "", hex, octal, escaped] =
      this.#take(/\\(?:x([\da-fA-F]{2})|([0-7]{1,3})|([^]))|[^]/y) ?? [];
    if (hex) return parseInt(hex, 16);
    if (octal) return parseInt(octal, 8) > 255 ? refuse(`${text}, which is above \\377`) : parseInt(octal, 8);
    if (escaped === undefined || !/[a-z\d]/i.test(escaped)) return (escaped ?? text).charCodeAt(0);
    return /[dsw]/i.test(escaped) ? text : (CONTROLS[escaped] ?? refuse(`the unknown escape ${text}`));
  }

  #readGroup(): Part {
    const reference = this.#take(/\?P=(\w+)\)/y);
    if (reference) return this.#refer(this.#groups.findIndex(({ name }) => name === reference[1]));
    if (this.#take(/\?\(/y)) giveUp("a conditional group");
    if (this.#take(/\?[aiLmsx]+\)/y))
      refuse("flags that are not at its start, where the indentation is: write (?i:...)");
    const [, kind] = this.#take(/\?(<?[=!]|>)/y) ?? [];
    if (kind) return this.#readLookaround(kind);
    const [flags, on = "", off = ""] = this.#take(/\?([aiLmsx]*)(?:-([imsx]+))?:/y) ?? [];
    if (flags) return this.#readWithFlags(on, off);
    const name = this.#take(/\?P<([A-Za-z_]\w*)>/y)?.[1];
    if (name === undefined && this.#take(/\?/y)) refuse("a (? that starts no kind of group");
    if (name !== undefined && this.#groups.some((one) => one.name === name))
      refuse(`two groups named ${name}`);
    const group: Group = { name, certain: !this.#looksBehind };
    const index = this.#groups.push(group) - 1;
    const part = (group.part = this.#readBody());
    return { ...part, source: `(?<group${index}>${part.source})` };
  }

  #readWithFlags(on: string, off: string): Part {
    if (Array.from(on).some((flag) => off.includes(flag))) refuse("a flag that is turned both on and off");
    if (/[Lx]/.test(on)) giveUp("the flag x or L");
    const outside = this.#ignoresCase;
    this.#ignoresCase = on.includes("i") || (outside && !off.includes("i"));
    const part = this.#readBody();
    this.#ignoresCase = outside;
    return { ...part, source: `(?:${part.source})` };
  }

  /** Reads an atomic group too. */
  #readLookaround(kind: string): Part {
    const [outside, groups, emptyRepeats] = [this.#looksBehind, this.#groups.length, this.#emptyRepeats];
    if (kind !== ">") this.#looksBehind = kind.startsWith("<");
    const part = this.#readBody();
    this.#looksBehind = outside;
    if (kind === ">") return { ...part, source: this.#makeAtomic(part.source, emptyRepeats) };
    if (kind.startsWith("<") && part.least !== part.most) refuse("a look-behind whose length is not fixed");
    this.#doubtGroups(groups);
    return { source: `(?${kind}${part.source})`, least: 0, most: 0 };
  }

  #readBody(): Part {
    if (++this.#depth > DEEPEST) giveUp(`groups more than ${DEEPEST} deep`);
    const part = this.#readBranches();
    this.#depth--;
    return this.#take(/\)/y) ? part : refuse("a ( that is never closed");
  }

  #refer(index: number): Part {
    const { part, certain } = this.#groups[index] ?? {};
    if (!part) refuse("a reference to a group that has not ended before it");
    if (!certain) giveUp("a reference to a group that is repeated or may not match");
    if (this.#ignoresCase || this.#looksBehind) giveUp("a reference in a look-behind, or under the flag i");
    return { ...part, source: `\\k<group${index}>` };
  }
}

function showMember(member: number | string): string {
  return typeof member === "string" ? member : `\\x${toHex(member)}`;
}

/** Node 20 has no flag for a part of a RegExp, so the set is spelt out. */
function foldCase(set: string): string {
  const folded = new RegExp(set, "i");
  const members = [...Array(128).keys()].filter((code) => folded.test(String.fromCharCode(code)));
  return `[${members.map(showMember).join("")}]`;
}

function refuse(what: string): never {
  throw new InvalidPattern(what);
}

function giveUp(what: string): never {
  throw new UntranslatablePattern(what);
}
