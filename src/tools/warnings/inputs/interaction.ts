// Dialogues, terminals and services that cannot go as they are written.
import { say } from "../../../define/sentence.js";
import {
  type DialogueStepSpec,
  listStaticSteps,
  type ProgramSpec,
  type StepSpec,
} from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { isGiven, listPlainTexts, listSought, listWords } from "../step.js";

export function findInteractions(step: StepSpec, _program: ProgramSpec, test: PlannedTest): string[] {
  const { dialogue } = step;
  return [
    ...(dialogue?.length === 0 ? ["a dialogue of no steps only holds the input open: add a step"] : []),
    ...(dialogue ?? []).flatMap((one, at) => findInStep(one, at, step)),
    ...findColours(step, test),
    ...findInService(step, test),
    ...findServerAsStep(step, test),
  ];
}

function findInStep(one: DialogueStepSpec, at: number, step: StepSpec): string[] {
  if ("send" in one && typeof one.send === "string") {
    if (/^(?:\^[A-Z]|<(?:enter|cr|esc|tab|up|down)>|ctrl[+-]\w)\n?$/i.test(one.send))
      return [say("'%' is typed letter by letter: send the key's code, as \\r or \\x03", one.send)];
    return !step.terminal && (one.send === "\x03" || one.send === "\x04")
      ? ["Ctrl-C and Ctrl-D act only on a terminal: add withTerminal(), or use { signal } or { end: true }"]
      : [];
  }
  if (!("signal" in one)) return [];
  const isFatal = step.expectations.some((it) => it.on === "signal" && it.signal === one.signal);
  if (one.signal === "SIGKILL" && !isFatal && !step.ready)
    return ["SIGKILL cannot be caught, so the program dies of it: use expectSignal('SIGKILL')"];
  return at === 0 && !isFatal
    ? [say("% is sent before the program can be ready to catch it: wait for its output first", one.signal)]
    : [];
}

function findColours(step: StepSpec, test: PlannedTest): string[] {
  const hasCodes = listSought(step).some(
    ({ subject, matcher, inside }) =>
      subject.startsWith("std") &&
      !inside.includes("not") &&
      listPlainTexts(matcher).some((text) => text.includes("\x1b[")),
  );
  const isAsked =
    step.terminal !== undefined ||
    Object.keys(step.env).length > 0 ||
    isGiven(
      test,
      (text) => text.includes("\x1b") || /colou?r|always|ansi|\\(?:e|033)|^-C$|setaf/i.test(text),
    );
  return hasCodes && !isAsked ? ["few programs colour a pipe: add withTerminal(), or ask for colour"] : [];
}

function findInService(step: StepSpec, { spec }: PlannedTest): string[] {
  if (!step.ready || spec.kind !== "scenario") return [];
  if (spec.steps.length > 1 && spec.steps.at(-1) === step && step.expectations.length === 0)
    return ["no step comes after this service, so none uses it: put it before them"];
  const { ready } = step;
  const given = readPort(step);
  return "port" in ready && given !== undefined && Number(given) !== ready.port
    ? [say("the service is given the port %, but is awaited on %: use one", given, ready.port)]
    : [];
}

/** A plain step must end before the next starts, which a server does only where it puts itself in the background. */
function findServerAsStep(step: StepSpec, { spec }: PlannedTest): string[] {
  const words = listWords(step);
  const port = readPort(step);
  if (step.ready || step.shell || step.dialogue || port === undefined) return [];
  if (!words.some((word) => /^(?:serve|server|listen)$/.test(word))) return [];
  if (words.some((word) => /^-[bdD]$|start|daemon|detach|background|fork/.test(word))) return [];
  if (step.expectations.some(({ on }) => on === "exit")) return [];
  const steps = listStaticSteps(spec);
  return steps
    .slice(steps.indexOf(step) + 1)
    .some((later) => listWords(later).some((word) => word.includes(port)))
    ? ["the next step waits for this server to end: make it a service(builder, { ready })"]
    : [];
}

function readPort(step: StepSpec): string | undefined {
  return /(?:^| )(?:--port|-p)[ =](\d+)(?: |$)/.exec(listWords(step).join(" "))?.[1];
}
