import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import type { ExpectationSpec, MatcherSpec } from "../spec.js";
import { FILE_AND_DIRECTORY } from "./test-paths.js";

export const OTHER_TEXT = "% is already expected to be '%': drop that first with .without('%')";
export const OTHER_BYTES = "% is already expected to be other bytes: drop that first with .without('%')";
export const LACKS_TEXT =
  "% cannot both be '%' and contain '%': change one, or drop the first with .without('%')";
export const OTHER_EXIT = "the exit code is already expected to be %: drop that first with .without('exit')";
export const OTHER_SIGNAL = "the signal is already expected to be %: drop that first with .without('signal')";
export const EXIT_AND_SIGNAL =
  "a program ends by an exit code or by a signal, never both: drop the first with .without('%')";
export const THERE_AND_NOT =
  "'%' is expected both to exist and not to exist: drop the first with .without('%')";

/** Refuses `next` where no run could satisfy both it and `said`. */
export function refuseClash(said: ExpectationSpec, next: ExpectationSpec): void {
  if ("path" in said && "path" in next) refusePathClash(said, next);
  else if (said.on === next.on && "matcher" in said && "matcher" in next) {
    refuseTextClash(said.on, said.on, said.matcher, next.matcher);
  } else if (said.on === "exit" && next.on === "exit") {
    if (typeof said.code === "number" && typeof next.code === "number" && said.code !== next.code) {
      refuse(say(OTHER_EXIT, said.code));
    }
  } else if (said.on === "signal" && next.on === "signal") {
    if (said.signal !== next.signal) refuse(say(OTHER_SIGNAL, said.signal));
  } else if ((said.on === "exit" && next.on === "signal") || (said.on === "signal" && next.on === "exit")) {
    refuse(say(EXIT_AND_SIGNAL, said.on));
  }
}

type OnPath = Extract<ExpectationSpec, { path: string }>;

function refusePathClash(said: OnPath, next: OnPath): void {
  for (const [outer, inner] of [
    [said, next],
    [next, said],
  ] as const) {
    const same = outer.path === inner.path;
    if (inner.on === "noFile" || !(same || inner.path.startsWith(`${outer.path}/`))) continue;
    if (outer.on === "noFile") refuse(say(THERE_AND_NOT, outer.path, said.on));
    if (outer.on === "file" && !(same && inner.on === "file")) refuse(say(FILE_AND_DIRECTORY, outer.path));
  }
  if (said.on === "file" && next.on === "file" && said.path === next.path) {
    refuseTextClash(said.path, "file", said.matcher, next.matcher);
  }
}

function refuseTextClash(what: string, subject: string, said?: MatcherSpec, next?: MatcherSpec): void {
  if (said?.kind === "exact" && next?.kind === "exact") {
    if (Buffer.from(said.data).equals(Buffer.from(next.data))) return;
    if (typeof said.data === "string") refuse(say(OTHER_TEXT, what, said.data, subject));
    refuse(say(OTHER_BYTES, what, subject));
  }
  const [whole, part] = said?.kind === "exact" ? [said, next] : [next, said];
  if (whole?.kind === "exact" && part?.kind === "contains" && typeof whole.data === "string") {
    if (!whole.data.includes(part.text)) refuse(say(LACKS_TEXT, what, whole.data, part.text, subject));
  }
}
