// How a `.t` file spells one line of output. Every line here ends in its newline.
import { toHex } from "../../../shared/text/bytes.js";
import { TranscriptError } from "../transcript.js";
import { InvalidPattern, translatePattern, UntranslatablePattern } from "./python-regexp.js";

const ESC = " (esc)\n";

/** The lines in which cram shows this output: all in printable ASCII. A CR ends a line too. */
export function showOutput(output: string): string[] {
  return (output.match(/[^\r\n]*(?:\r\n|[\r\n])|[^\r\n]+/g) ?? []).map((line) => {
    const text = line.endsWith("\n") ? line.slice(0, -1) : `${line} (no-eol)`;
    return /[^ -~]/.test(text) ? escape(text) + ESC : `${text}\n`;
  });
}

/** The line to store for one that `showOutput` gave. Output that starts like a command would be run as one. */
export function writeExpected(shown: string): string {
  if (!/^[$>] /.test(shown)) return shown;
  return `${escapeByte(shown)}${escape(shown.slice(1, -1))}${ESC}`;
}

export function isPattern(line: string): boolean {
  return line.endsWith(" (re)\n") || line.endsWith(" (glob)\n");
}

/** A line of the file, which may end in `(re)`, `(glob)` or `(esc)`. */
export class ExpectedLine {
  /** Says that the line is an invalid pattern, once it has been tried. Such a line matches only itself. */
  fault: string | undefined;
  readonly #text: string;
  readonly #number: number;
  #pattern: RegExp | undefined;

  constructor(text: string, number: number) {
    this.#text = text;
    this.#number = number;
  }

  /** A pattern is matched against the line as it is shown: with its indentation, its escapes and its marks. */
  matches(shown: string): boolean {
    if (shown === this.#text) return true;
    const wanted = unescape(this.#text);
    if (wanted === shown || wanted === unescape(shown)) return true;
    if (!isPattern(this.#text) || this.fault) return false;
    return (this.#pattern ??= this.#compile())?.test(shown.slice(0, -1)) === true;
  }

  #compile(): RegExp | undefined {
    const source = this.#text.slice(0, this.#text.lastIndexOf(" "));
    try {
      return this.#text.endsWith("(re)\n") ? translatePattern(`${source}\\Z`) : translateGlob(source);
    } catch (error) {
      if (error instanceof UntranslatablePattern) {
        const message = `argvet cannot match this pattern just as Python does, as it has ${error.message}: write it another way`;
        throw new TranscriptError(message, this.#number);
      }
      if (!(error instanceof InvalidPattern)) throw error;
      this.fault = `Line ${this.#number} is not a valid pattern in Python, as it has ${error.message}.`;
      return undefined;
    }
  }
}

function translateGlob(glob: string): RegExp {
  const source = glob.replace(/\\[*?\\]|\*+|[^\w ]/g, (part) => {
    if (part.startsWith("*")) return "[^]*";
    return part === "?" ? "[^]" : escapeByte(part.slice(-1));
  });
  return new RegExp(`^${source}$`);
}

function escape(text: string): string {
  return text.replace(/[^ -~]|\\/g, (one) => WRITTEN[one] ?? escapeByte(one));
}

function escapeByte(text: string): string {
  return `\\x${toHex(text.charCodeAt(0)).toLowerCase()}`;
}

const WRITTEN: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\r": "\\r" };
const READ: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** An `(esc)` line has the escapes of Python's bytes. Any other line stands for itself. */
function unescape(line: string): string {
  if (!line.endsWith(ESC)) return line;
  const read = (_all: string, hex?: string, octal?: string, letter = ""): string => {
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    return octal ? String.fromCharCode(parseInt(octal, 8) % 256) : (READ[letter] ?? letter);
  };
  return `${line.slice(0, -ESC.length).replace(/\\(?:x([\da-fA-F]{2})|([0-7]{1,3})|([abfnrtv\\'"]))/g, read)}\n`;
}
