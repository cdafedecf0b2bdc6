import type { Reporter } from "../../run/events.js";
import type { Report, Result } from "../../run/result.js";
import type { Output } from "../format.js";

export const REPORT_VERSION = 1;

const SLICE = 1 << 20;

/** The report with its version, one result a line. */
export function json(output: Output): Reporter {
  return {
    // A stored report may be merged into an HTML one.
    wantsDetails: true,
    onEvent(event) {
      if (event.type === "runEnd") writeReport(event.report, output);
    },
  };
}

function writeReport({ results, ...rest }: Report, output: Output): void {
  output.write(`${encode({ version: REPORT_VERSION, ...rest }).slice(0, -1)},"results":[`);
  results.forEach((result, index) => {
    output.write(index === 0 ? "\n" : ",\n");
    writeResult(result, output);
  });
  output.write("\n]}\n");
}

function writeResult(result: Result, output: Output): void {
  if (result.status !== "passed") return writeInParts(result, output);
  output.write(encode({ ...result, stdout: undefined, stderr: undefined, steps: undefined }));
}

/** Escaped, one test's output can be longer than the longest string that V8 can hold. */
function writeInParts(value: unknown, output: Output): void {
  if (typeof value === "string" && value.length > SLICE) {
    output.write('"');
    // A surrogate pair that a slice parts is written as two escapes, which read back as one character.
    for (let at = 0; at < value.length; at += SLICE)
      output.write(encode(value.slice(at, at + SLICE)).slice(1, -1));
    output.write('"');
  } else if (typeof value === "object" && value !== null) {
    const list = Array.isArray(value);
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    output.write(list ? "[" : "{");
    entries.forEach(([key, inner], index) => {
      output.write((index > 0 ? "," : "") + (list ? "" : `${encode(key)}:`));
      writeInParts(inner, output);
    });
    output.write(list ? "]" : "}");
  } else output.write(encode(value));
}

/** JSON allows these codes as they are, but a terminal that shows it would obey them, as GitHub's log would `##[`. */
function encode(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff]|#(?=#\[)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
