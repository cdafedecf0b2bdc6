import type { MatcherSpec } from "../../../define/spec.js";
import { losslessText, toBuffer } from "../../../shared/text/bytes.js";
import { listSome, markLine, truncate } from "../../../shared/text/show.js";
import { namedDifference } from "../../show/difference.js";
import { excerpt } from "../../show/excerpt.js";
import { type MatchTask, no, type Unmatched, YES } from "../match-result.js";
import { countDiffers, type LineMatching, takeLines } from "./lines.js";
import { pairUp } from "./pair-up.js";

/** With more lines too many than this, it would not help to say which they are. */
const MOST_SURPLUS = 1000;

export function* matchAnyOrder(
  matchers: readonly MatcherSpec[],
  content: Buffer,
  { match, describe }: LineMatching,
): MatchTask {
  const all = takeLines(content, matchers.length + MOST_SURPLUS);
  if (all.length === matchers.length + MOST_SURPLUS) {
    return no(() => `${countDiffers(content, matchers.length)}\n${excerpt(content)}`);
  }
  const { open, unmet, lines } = takeTexts(matchers, all);
  const rows = new Map<MatcherSpec | string, number[]>();
  const candidates: number[][] = [];
  let doubt: { line: Buffer; verdict: Unmatched } | undefined;
  for (const matcher of open) {
    const key = matcher.kind === "regexp" ? `${matcher.flags}/${matcher.source}` : matcher;
    const row = rows.get(key) ?? [];
    candidates.push(row);
    if (rows.has(key)) continue;
    rows.set(key, row);
    for (const [at, line] of lines.entries()) {
      const verdict = yield* match(matcher, line);
      if (verdict.answer === "yes") row.push(at);
      else if (verdict.answer === "unknown") doubt ??= { line, verdict };
      else if (verdict.answer === "error") {
        return { answer: "error", explain: () => `line ${all.indexOf(line) + 1} ${verdict.explain()}` };
      }
    }
  }
  const owners = pairUp(candidates, lines.length);
  const met = new Set(owners);
  const missing = [...unmet, ...open.filter((_matcher, at) => !met.has(at))];
  const extra = lines.filter((_line, at) => owners[at] === -1);
  if (missing.length + extra.length === 0) return YES;
  const explain = (): string => {
    const head =
      all.length === matchers.length
        ? "has other lines than expected"
        : countDiffers(content, matchers.length);
    return [
      `${head}, in any order${nearMiss(missing, extra)}`,
      "- expected\n+ received",
      listSome(
        missing,
        (one) => `- ${one.kind === "exact" ? shown(toBuffer(one.data)) : `‹a line that ${describe(one)}›`}`,
      ),
      listSome(extra, (line) => `+ ${shown(line)}`),
      doubt && extra.includes(doubt.line)
        ? `Line ${all.indexOf(doubt.line) + 1} ${doubt.verdict.explain()}`
        : "",
    ]
      .filter(Boolean)
      .join("\n");
  };
  return { answer: doubt ? "unknown" : "no", explain };
}

/** Equal lines can stand in for each other, so a text may take its line first and no pairing is lost. */
function takeTexts(
  matchers: readonly MatcherSpec[],
  all: readonly Buffer[],
): { open: MatcherSpec[]; unmet: MatcherSpec[]; lines: Buffer[] } {
  const waiting = new Map<string, MatcherSpec[]>();
  for (const matcher of matchers) {
    if (matcher.kind !== "exact") continue;
    const raw = toBuffer(matcher.data).toString("latin1");
    if (!waiting.get(raw)?.push(matcher)) waiting.set(raw, [matcher]);
  }
  const lines = all.filter((line) => !waiting.get(line.toString("latin1"))?.pop());
  return {
    open: matchers.filter(({ kind }) => kind !== "exact"),
    unmet: [...waiting.values()].flat(),
    lines,
  };
}

function nearMiss([first]: readonly MatcherSpec[], extra: readonly Buffer[]): string {
  if (first?.kind !== "exact") return "";
  const wanted = toBuffer(first.data).toString("latin1");
  return extra
    .slice(0, 100)
    .reduce((named, line) => named || namedDifference(wanted, line.toString("latin1")), "");
}

function shown(line: Buffer): string {
  return markLine(truncate(losslessText(line.subarray(0, 800)), 160));
}
