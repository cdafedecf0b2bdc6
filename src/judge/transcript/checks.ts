// Turns the run of a transcript into checks, each at its line of the file.
import { showPath } from "../../shared/paths.js";
import { fromRaw, losslessText } from "../../shared/text/bytes.js";
import { markText, pluralize, truncate } from "../../shared/text/show.js";
import { runWithin, SIMPLER_REGEXP } from "../../shared/time-limit.js";
import { type Check, failed, passed } from "../check.js";
import type { GoldenSink } from "../evidence.js";
import { SUGGEST_UPDATE } from "../matchers/golden.js";
import { diff } from "../show/diff.js";
import {
  type Change,
  type Command,
  type Comparison,
  type ShellRun,
  splitAtMarkers,
  type Transcript,
} from "./transcript.js";

export interface TranscriptEvidence extends ShellRun {
  readonly timeoutMs: number;
  /** The limit that ended the shell, if one did. */
  readonly limit: { readonly on: string; readonly says: string } | undefined;
  /** A likely cause of any failure. */
  readonly hint: string | undefined;
  readonly update: GoldenSink | undefined;
}

/** Further mismatches get their line alone. */
const MOST_DIFFS = 100;

const NOT_FOUND = "A shell gives 127 when a command is not found: build it, or put it on PATH.";

const UNREACHED =
  "Before it the shell ended, as it does for exit, set -e or a syntax error; or a command read the script from " +
  "stdin, or redirected the shell's output.\n--update writes nothing until every command runs.";

/** Throws a `TranscriptError` for a pattern that cannot be matched, and a `TimeLimitError` for one that does not end. */
export function judgeTranscript(transcript: Transcript, evidence: TranscriptEvidence): Check[] {
  const { path, stored, commands } = transcript;
  const { limit, marker, update } = evidence;
  const what = `a pattern in ${showPath(path)}`;
  const compare = (): Comparison => transcript.compare(evidence);
  // Watching for a match that does not end costs a thread.
  const isRisky = transcript.mayBacktrack || evidence.output.length > 2 ** 16;
  const { changes, unreached, ...compared } = isRisky
    ? runWithin(compare, evidence.timeoutMs, what, SIMPLER_REGEXP)
    : compare();
  const explain = (some: readonly Change[], cure?: string): Check[] =>
    some.map((change, at) =>
      explainChange(path, change, at < MOST_DIFFS, at === some.length - 1 ? cure : undefined),
    );

  if (limit) {
    const running = commands[splitAtMarkers(evidence.output, marker).at(-2)?.next?.index ?? 0];
    const before = changes.filter(({ line }) => line < (running?.line ?? Infinity));
    const message = `${running ? showCommand(running) : "the shell"} ${limit.says}`;
    return [...explain(before), placeCheck(failed(limit.on, message), path, running?.line ?? 1)];
  }
  if (changes.length + unreached.length === 0) {
    update?.({ kind: "transcript", path, stored, bytes: stored, newStatuses: [] });
    return [
      passed(
        "transcript",
        `${showPath(path)} matches the output of its ${pluralize(commands.length, "command")}`,
      ),
    ];
  }

  const hint = compared.hint ?? findMistypedCommand(changes);
  const hints = [hint, evidence.hint].flatMap((one) =>
    one ? failed("transcript", `${showPath(path)}: ${one}`) : [],
  );
  const [first] = unreached;
  if (first) {
    const others =
      unreached.length > 1 ? `, nor did ${pluralize(unreached.length - 1, "later command")}` : "";
    const check = failed("transcript", `${showCommand(first)} never ran${others}\n${UNREACHED}`);
    return [...hints, ...explain(changes), placeCheck(check, path, first.line)];
  }
  const printsScript = changes.some(({ now }) => now.some((line) => line.includes(marker)));
  if (printsScript)
    return [...hints, ...explain(changes, "A command has read the script itself: give it </dev/null.")];
  const newStatuses = changes.flatMap(({ newStatus }) => newStatus ?? []);
  const cure = newStatuses.includes(127) ? NOT_FOUND : SUGGEST_UPDATE;
  if (hint || !update) return [...hints, ...explain(changes, hint ? undefined : cure)];
  update({ kind: "transcript", path, stored, bytes: transcript.rewrite(changes), newStatuses });
  return [
    passed(
      "transcript",
      `${showPath(path)} is to get new output for ${pluralize(changes.length, "command")}`,
    ),
  ];
}

/** A check about one line of a transcript. */
export function placeCheck(check: Check, file: string, line: number): Check {
  return { ...check, message: `${showPath(file)}:${line}: ${check.message}`, place: { file, line } };
}

/** The output as a person would have seen it, with each command in place of its marker. */
export function showSession({ commands }: Transcript, { output, marker }: ShellRun): Buffer {
  const parts = splitAtMarkers(output, marker).map(({ text, next }) => {
    const command = commands[next?.index ?? -1]?.text;
    const prompt = command === undefined ? "" : `$ ${command.replace(/\n(?!$)/g, "\n> ")}`;
    return text + (prompt && text && !text.endsWith("\n") ? "\n" : "") + prompt;
  });
  return fromRaw(parts.join(""));
}

/** A command that was pasted from a web page is read as output, which `--update` would drop. */
function findMistypedCommand(changes: readonly Change[]): string | undefined {
  for (const { line, old, now } of changes) {
    const at = old.findIndex((one) => /^[ >]*\$\xc2\xa0/.test(one) && !now.includes(one));
    if (at >= 0)
      return `line ${line + at} is no command, as a no-break space follows its $: type a plain one`;
  }
  return undefined;
}

function explainChange(path: string, change: Change, withDiff: boolean, cure: string | undefined): Check {
  const { command, line, old, now, newStatus, note } = change;
  const headline = !command
    ? "these indented lines follow no command"
    : newStatus === undefined
      ? `${showCommand(command)} has other output than expected`
      : `${showCommand(command)} ends with status ${newStatus}, which is not expected`;
  const rows = withDiff && diff(fromRaw(old.join("")), fromRaw(now.join("")), line);
  const message = [headline, rows, note, cure].filter(Boolean).join("\n");
  return placeCheck(failed("stdout", message), path, line);
}

function showCommand({ text }: Command): string {
  const [first = "", second] = losslessText(fromRaw(text.slice(0, 400))).split("\n");
  return `\`${markText(truncate(first, 60))}${second && first.length <= 60 ? "…" : ""}\``;
}
