import { resolve } from "node:path";
import type { Problem } from "../../shared/errors.js";

/** How a run of `tsc --pretty false` ended: `status` is its exit code, or else what stopped it. */
export interface CompilerOutput {
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

interface Diagnostic {
  readonly place: Omit<Problem, "message">;
  readonly code: number;
  /** The message, and the indented lines that explain it. */
  readonly lines: string[];
}

const HEAD = /^(?:(\S.*?)\((\d+),(\d+)\): )??error TS(\d+): (.*)$/s;
const LINE_SHOWN = 400;
const LINES_SHOWN = 20;

/** Gives no problem only if tsc ended cleanly, or found only type errors in JavaScript without `checkJs`. */
export function parseDiagnostics(
  { status, stdout, stderr }: CompilerOutput,
  cwd: string,
  checkJs: boolean,
): Problem[] {
  const diagnostics: Diagnostic[] = [];
  const unread: string[] = [];
  for (const text of stdout.split(/\r?\n/).filter((line) => line.trim() !== "")) {
    const [, file, line, column, code, message = ""] = HEAD.exec(text) ?? [];
    const place = file ? { file: resolve(cwd, file), line: Number(line), column: Number(column) } : {};
    const last = diagnostics.at(-1);
    if (last && text.startsWith(" ")) last.lines.push(text);
    else if (code) diagnostics.push({ place, code: Number(code), lines: [message] });
    else unread.push(text);
  }
  const problems = diagnostics.flatMap(({ place, code, lines }) => {
    const sentences = findSentences(lines);
    if (sentences.length > 0) return sentences.map((message) => ({ message, ...place }));
    const untyped = !checkJs && /\.[cm]?js$/.test(place.file ?? "") && isAboutTypes(code);
    return untyped ? [] : { message: `TS${code}: ${shorten(lines)}`, ...place };
  });
  // A Go panic also exits with 2, and Node's uncaught error with 1, but both write to stderr.
  const ended =
    status === 0 || ((status === 1 || status === 2) && diagnostics.length > 0 && !hasCrashed(stderr));
  if (ended && unread.length === 0) return problems;
  const printed = [...unread, ...stderr.split(/\r?\n/)].filter((line) => line.trim() !== "");
  const fault = ended
    ? "printed something that is not an error"
    : `failed (${typeof status === "number" ? "exit " : ""}${status})`;
  const message = `tsc ${fault}, so the tests are not checked: see that 'tsc --noEmit' works here`;
  return [...problems, { message: shorten([message, ...printed.map((line) => `  ${line}`)]) }];
}

function hasCrashed(stderr: string): boolean {
  // Node's own warnings and notices, which NODE_OPTIONS can bring about, are no crash.
  return stderr.split("\n").some((line) => line.trim() !== "" && !/^\((?:node:|Use `node)/.test(line));
}

/** Other codes are syntax errors, and after one of those the compiler checks no types at all. */
function isAboutTypes(code: number): boolean {
  return (code >= 2000 && code < 8000) || (code >= 18046 && code <= 18050);
}

// Each string is matched whole, so that a user's text inside one is never taken for a mistake.
const STRING = /(\bMistake<)?"((?:[^"\\]|\\.)*)("?)/gs;

/** The run-time checks show a value with tsc's own escapes, so only the quotes are undone. */
function findSentences(lines: readonly string[]): string[] {
  const sentences = new Set<string>();
  for (const line of lines.filter((text) => text.includes('Mistake<"'))) {
    for (const [, marker, text = "", closed] of line.matchAll(STRING)) {
      if (marker && closed)
        sentences.add(text.replace(/\\./gs, (escape) => (escape === '\\"' ? '"' : escape)));
    }
    // The lines that explain an error repeat its types.
    if (sentences.size > 0) break;
  }
  return [...sentences];
}

function shorten(lines: readonly string[]): string {
  const half = LINE_SHOWN / 2;
  const shown = lines
    .slice(0, LINES_SHOWN)
    .map((line) => (line.length > LINE_SHOWN ? `${line.slice(0, half)} ... ${line.slice(-half)}` : line));
  return [...shown, ...(lines.length > LINES_SHOWN ? ["  ..."] : [])].join("\n");
}
