import type { Check } from "../../judge/check.js";
import type { ProcessDetails, RetriedAttempt, RunPart } from "../../run/details/details.js";
import type { Result, StepResult } from "../../run/result.js";
import { markProse, markText, truncate } from "../../shared/text/show.js";
import { duration, formatPlace, remarks } from "../phrases.js";
import { describeScreen } from "./describe-screen.js";
import { describeCheck } from "./diff.js";
import type { Label, PageStep, PageTest, TitledText } from "./page-data.js";
import { markOutput, splitMessage } from "./text.js";

/** Every test under a hook waits a moment for it, even when it is long over. */
const SHORTEST_HOOKS_MS = 5;

export function describeTest(result: Result, parts: readonly RunPart[], room: number): PageTest {
  const { status, checks, details, rerun, dir } = result;
  const steps = listSteps(result);
  const isLoose = ({ step }: Check): boolean => steps[0]?.title !== undefined && !(step && steps[step - 1]);
  const unmet = status === "passed" ? details?.retried?.[0]?.checks[0] : checks.find(({ ok }) => !ok);
  const turn = details?.turn;
  const hooksMs = turn?.readyMs === undefined ? 0 : turn.readyMs - turn.startMs;
  const part = turn && parts[turn.part]?.name;
  const ran = status !== "skipped" && (status !== "cancelled" || result.durationMs > 0);
  return {
    path: result.path.map(markText),
    status,
    labels: listLabels(result),
    tags: details?.tags.map(markText) ?? [],
    place: formatPlace({ file: result.file, line: result.line }),
    ms: Math.round(result.durationMs),
    duration: ran ? duration(result.durationMs) : "",
    hooks: hooksMs < SHORTEST_HOOKS_MS ? undefined : { ms: hooksMs, duration: duration(hooksMs) },
    part: part && markText(part),
    headline: truncate(splitMessage(unmet?.message ?? result.reason ?? "")[0], 300),
    remarks: remarks(result).filter((remark) => remark !== status),
    steps: steps.map((step, at) => {
      const own = checks.filter((check) => step.title === undefined || check.step === at + 1);
      return describeStep(step, own, room);
    }),
    checks: checks.filter(isLoose).map((check) => describeCheck(check, room)),
    retried: details?.retried?.map((attempt, at) => describeRetried(attempt, at + 1, room)) ?? [],
    rerun: rerun === undefined ? undefined : { shown: markText(rerun), line: rerun },
    kept: dir && markText(dir),
  };
}

function listLabels({ status, flaky, leaked, knownFailure }: Result): Label[] {
  const labels: (Label | false)[] = [
    status,
    flaky && "flaky",
    leaked && "leaked",
    knownFailure && "known-failure",
  ];
  return labels.filter((label) => label !== false);
}

interface Step {
  readonly title: string | undefined;
  readonly process: ProcessDetails | undefined;
  /** A stored report has no output of a test that passed, so no page shows any. */
  readonly ended: Result | StepResult | RetriedAttempt | undefined;
}

/** A scenario that passed has no `steps`, and its steps are known by their processes and their checks alone. */
function listSteps(result: Result): Step[] {
  const { steps = [], checks, details, status } = result;
  const processes = details?.processes ?? [];
  const numbers = new Set([...checks, ...processes].flatMap(({ step }) => step ?? []));
  const count = result.steps ? steps.length : numbers.size;
  if (count === 0)
    return [{ title: undefined, process: processes[0], ended: status === "passed" ? undefined : result }];
  return Array.from({ length: count }, (_, at) => {
    const [ended, process] = [steps[at], processes.find(({ step }) => step === at + 1)];
    const name = process ? process.name : ended?.name;
    const service = (process ?? ended)?.service ? " (service)" : "";
    return { title: `Step ${at + 1}${service}${name ? `: ${markText(name)}` : ""}`, process, ended };
  });
}

function describeRetried(attempt: RetriedAttempt, number: number, room: number): PageStep {
  const checks = attempt.checks.map((check) =>
    check.step === undefined ? check : { ...check, message: `step ${check.step}: ${check.message}` },
  );
  return describeStep({ title: `Attempt ${number}`, process: undefined, ended: attempt }, checks, room);
}

function describeStep({ title, process, ended }: Step, checks: readonly Check[], room: number): PageStep {
  const dumps = ended && "hexDumps" in ended ? ended.hexDumps : undefined;
  const show = (name: string, text = ""): TitledText[] =>
    text === "" ? [] : [[name, markOutput(text, room)]];
  return {
    title,
    ok: ended && "ok" in ended ? ended.ok : checks.every(({ ok }) => ok),
    command: process && markProse(process.command),
    inputs: process?.inputs.map(({ name, text }) => [markText(name), text && markOutput(text, room)]) ?? [],
    checks: checks.map((check) => describeCheck(check, room)),
    screen: process?.screen && describeScreen(process.screen),
    outputs: (["stdout", "stderr"] as const).flatMap((stream) =>
      show(stream, dumps?.[stream] ?? ended?.[stream]),
    ),
  };
}
