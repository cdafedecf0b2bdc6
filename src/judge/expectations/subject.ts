import type { ExpectationSpec } from "../../define/spec.js";
import { clipped, marked, quoted } from "../../shared/text/show.js";
import type { Check } from "../check.js";
import type { Unmatched } from "../matchers/match-result.js";

/** What an expectation is about, to start a sentence. */
export function subjectOf(expectation: ExpectationSpec): string {
  switch (expectation.on) {
    case "exit":
      return "exit code";
    case "within":
      return "duration";
    case "file":
    case "noFile":
      return `file ${showName(expectation.path)}`;
    case "directory":
      return `directory ${showName(expectation.path)}`;
    case "calls":
      return `the use of ${showName(expectation.command)}`;
    case "sameAs":
      return `agreement with ${showName(expectation.program.written)}`;
    case "that":
    case "noThrow":
      return quoted(expectation.label, 200);
    default:
      return expectation.on;
  }
}

/** The subject under which its check is filed. */
export function topicOf({ on }: ExpectationSpec): string {
  return on === "noFile" ? "file" : on;
}

/** A file's or a program's name, in quotes if its ends would be hard to tell. */
export function showName(name: string): string {
  const shown = marked(clipped(name, 200));
  return name.includes(" ") || name === "." ? `"${shown}"` : shown;
}

export function passed(on: string, message: string): Check {
  return { on, ok: true, message };
}

export function failed(on: string, message: string): Check {
  return { on, ok: false, message };
}

export function errored(on: string, message: string): Check {
  return { on, ok: false, message, errored: true };
}

export function unmet(on: string, subject: string, { answer, explain }: Unmatched): Check {
  return (answer === "error" ? errored : failed)(on, `${subject} ${explain()}`);
}
