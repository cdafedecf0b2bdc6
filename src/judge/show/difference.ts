import { isUtf8 } from "node:buffer";
import { fromRaw, sharedStart, toRaw } from "../../shared/text/bytes.js";

/** A difference that is hard to see. Its texts are raw: one character to a byte. */
interface Trait {
  readonly without: (raw: string) => string;
  /** What to say when the output has it, and when the expectation does. */
  readonly has: string;
  readonly lacks: string;
}

const TRAITS: readonly Trait[] = [
  {
    without: (raw) => (raw.startsWith("\xff\xfe") ? toRaw(fromRaw(raw).toString("utf16le", 2)) : raw),
    has: "it is UTF-16, not UTF-8",
    lacks: "it is UTF-8, not UTF-16",
  },
  {
    without: (raw) => raw.replace(/^\xef\xbb\xbf/, ""),
    has: "it starts with a byte-order mark (BOM)",
    lacks: "it lacks the byte-order mark (BOM)",
  },
  {
    without: (raw) => raw.replace(/\x1b\[[\d;:]*m(\x1b\[K)?/g, ""),
    has: "it has a colour code (an ANSI escape)",
    lacks: "it lacks a colour code (an ANSI escape)",
  },
  {
    without: (raw) => raw.replace(/\r(?=\n|$)/g, ""),
    has: "its line ends are CRLF, not LF",
    lacks: "its line ends are LF, not CRLF",
  },
  {
    without: (raw) => raw.replace(/(?<![ \t])[ \t]+(?=\r?\n|$)/g, ""),
    has: "it has a trailing space",
    lacks: "it lacks a trailing space",
  },
  {
    without: (raw) => raw.replace(/(?<!\n)\n+$/, "\n"),
    has: "it has an extra empty line at the end",
    lacks: "it lacks an empty line at the end",
  },
  {
    without: (raw) => raw.replace(/\n$/, ""),
    has: "it has an extra final newline",
    lacks: "its final newline is missing",
  },
  {
    without: (raw) => (isUtf8(fromRaw(raw)) ? toRaw(fromRaw(raw).toString().normalize()) : raw),
    has: "its accents are separate characters (Unicode NFD, not NFC)",
    lacks: "its accents are part of their letters (Unicode NFC, not NFD)",
  },
];

const MOST_BYTES = 2 ** 20;

/**
 * Names what alone keeps two raw texts from matching, if it is hard to see: ": it has a trailing space".
 * Otherwise it gives "".
 */
export function namedDifference(
  expected: string,
  received: string,
  matches: (expected: string, received: string) => boolean = (a, b) => a === b,
): string {
  if (expected.length + received.length > 2 * MOST_BYTES) return "";
  const matchWithout = (traits: readonly Trait[]): boolean =>
    matches(without(traits, expected), without(traits, received));
  if (!matchWithout(TRAITS)) return "";
  let needed = TRAITS;
  for (const trait of TRAITS) {
    const others = needed.filter((other) => other !== trait);
    if (matchWithout(others)) needed = others;
  }
  const names = needed.map((trait, index) => {
    const amount = (raw: string): number => {
      const before = without(needed.slice(0, index), raw);
      return Math.abs(before.length - trait.without(before).length);
    };
    return amount(received) >= amount(expected) ? trait.has : trait.lacks;
  });
  return names.length > 0 ? `: ${names.join(", and ")}` : "";
}

/** As `namedDifference`, for contents of any size: of all that differs, or else of the first line that does. */
export function namedFirstDifference(expected: Buffer, received: Buffer): string {
  const at = sharedStart(expected, received);
  // The comparison starts at the newline before that line, which tells an empty line from a final newline.
  const newline = at === 0 ? -1 : expected.lastIndexOf(0x0a, at - 1);
  const start = Math.max(0, newline, at - 2048);
  const rest = (bytes: Buffer): string => bytes.toString("latin1", start, start + 2 * MOST_BYTES + 1);
  const [old, now] = [rest(expected), rest(received)];
  const firstLine = (raw: string): string => raw.slice(start === newline ? 1 : 0).split("\n", 1)[0] ?? "";
  return namedDifference(old, now) || namedDifference(firstLine(old), firstLine(now));
}

/** Replaces "it" in a sentence that has also named a golden file, where "it" could be either. */
export function nameTheOutput(named: string): string {
  return named.replace(/\bit(s?)\b/g, (_word, owns) => (owns ? "the output's" : "the output"));
}

function without(traits: readonly Trait[], raw: string): string {
  return traits.reduce((text, trait) => trait.without(text), raw);
}
