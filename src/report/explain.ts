import type { Check } from "../judge/check.js";
import type { Result, StepResult } from "../run/result.js";
import { markLine as asInCheck } from "../shared/text/show.js";
import { clip } from "./clip.js";
import type { Palette } from "./palette.js";
import { visible, visibleLines } from "./visible.js";

// Standard error says why a program failed, so it has the most room.
const ROOM = { stdout: 12, stderr: 40 };

/** Why a test did not pass: its checks, the output that they do not show, and how to repeat it. */
export function explain(result: Result, palette: Palette): string[] {
  const { checks, steps = [], dir, rerun } = result;
  const loose = checks.filter(({ step }) => step === undefined || !steps[step - 1]);
  return [
    ...steps.flatMap((step, index) => {
      const own = checks.filter((check) => check.step === index + 1);
      // Where no step is at fault, as when a later one could not be built, the last is the best clue.
      const isBestClue = index === steps.length - 1 && steps.every(({ ok }) => ok);
      return explainStep(step, index + 1, own, isBestClue, palette);
    }),
    ...loose.flatMap((check) => explainCheck(check, palette)),
    ...(steps.length === 0 ? formatUnshownOutput(result, checks, palette) : []),
    ...(dir === undefined ? [] : [`${palette.dim("kept:")} ${visible(dir)}`]),
    ...(rerun === undefined ? [] : [`${palette.dim("rerun:")} ${palette.cyan(visible(rerun))}`]),
  ];
}

/** A message's further lines, behind a bar: at the start of a line, text could pass for a count or a CI command. */
export function formatDetail(message: string, palette: Palette): string[] {
  const lines = visibleLines(message.replace(/\n+$/, "")).slice(1);
  const isDiff = lines.some((line) => /^[-+] /.test(line));
  return lines.map((line) => quote(isDiff ? paintDiff(line, palette) : line, palette));
}

function explainCheck({ ok, message }: Check, palette: Palette): string[] {
  const [first = ""] = visibleLines(message.split("\n", 1)[0] ?? "");
  return [`${mark(ok, palette)} ${ok ? palette.dim(first) : first}`, ...formatDetail(message, palette)];
}

function explainStep(
  step: StepResult,
  number: number,
  checks: readonly Check[],
  isBestClue: boolean,
  palette: Palette,
): string[] {
  const title = `step ${number}${step.service ? " (service)" : ""}: ${visible(step.name)}`;
  const body = [
    ...checks.flatMap((check) => explainCheck(check, palette)),
    ...(step.service || !step.ok || isBestClue ? formatUnshownOutput(step, checks, palette) : []),
  ];
  return [`${mark(step.ok, palette)} ${title}`, ...body.map((line) => `  ${line}`)];
}

function formatUnshownOutput(
  streams: Result | StepResult,
  checks: readonly Check[],
  palette: Palette,
): string[] {
  return (["stdout", "stderr"] as const).flatMap((stream) => {
    const text = streams.hexDumps?.[stream] ?? streams[stream];
    if (text === "" || checks.some((check) => shows(check, stream, text))) return [];
    return [palette.dim(`${stream}:`), ...clip(text, ROOM[stream]).map((line) => quote(line, palette))];
  });
}

function shows({ ok, errored, on, message }: Check, stream: string, text: string): boolean {
  const detailAt = message.indexOf("\n");
  if (ok || detailAt < 0) return false;
  if (on === stream && !errored) return true;
  if (on === "screen") return stream === "stdout";
  if (text.length > message.length) return false;
  const detail = new Set(
    message
      .slice(detailAt)
      .split("\n")
      .map((line) => line.trim()),
  );
  return text.split("\n").every((line) => detail.has(asInCheck(line).trim()));
}

function paintDiff(line: string, palette: Palette): string {
  if (line.startsWith("- ")) return palette.green(line);
  if (line.startsWith("+ ")) return palette.red(line);
  if (line.startsWith("@ ")) return palette.dim(line);
  return line.startsWith("? ") ? palette.yellow(line) : line;
}

function quote(line: string, palette: Palette): string {
  return `  ${palette.dim("│")}${line && ` ${line}`}`;
}

function mark(ok: boolean, palette: Palette): string {
  return ok ? palette.green("✔") : palette.red("✘");
}
