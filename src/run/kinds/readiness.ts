import { existsSync } from "node:fs";
import type { StepSpec } from "../../define/spec.js";
import { now, sleep } from "../../shared/clock.js";
import { testPath } from "../../shared/paths.js";
import { showPattern } from "../dialogue/dialogue.js";
import { isListening } from "../sandbox/port.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { StartedStep } from "./step.js";

export type Ready = NonNullable<StepSpec["ready"]>;

const LONGEST_PAUSE_MS = 50;

/** What the service must do, to follow "it must" or "it did not". */
export function describeReady(ready: Ready): string {
  if ("output" in ready) return `print ${showPattern(ready.output)}`;
  return "port" in ready ? `listen on port ${ready.port}` : `make the file ${JSON.stringify(ready.file)}`;
}

/** A sign that is there before the service starts would say nothing about the service. */
export async function refuseEarlySign(
  ready: Ready,
  { redirects }: StepSpec,
  sandbox: Sandbox,
): Promise<void> {
  if ("port" in ready && (await isListening(ready.port))) {
    throw new Error(
      `port ${ready.port} is in use before the service starts: use the port that a function step is given, or a lock`,
    );
  }
  if ("file" in ready && existsSync(testPath(ready.file, sandbox))) {
    throw new Error(
      `the file ${JSON.stringify(ready.file)} is there before the service starts: name one that the service makes`,
    );
  }
  for (const path of [redirects?.stdout, redirects?.stderr]) {
    if (
      "file" in ready &&
      path &&
      !path.startsWith("/dev/") &&
      testPath(path, sandbox) === testPath(ready.file, sandbox)
    ) {
      throw new Error(
        `withRedirect makes the file ${JSON.stringify(ready.file)} before the service starts: name one that the service makes`,
      );
    }
  }
}

/** Whether the service gets ready, and has had its dialogue, before it ends and before the time is up. */
export async function getsReady(
  ready: Ready,
  started: StartedStep,
  sandbox: Sandbox,
  ms: number,
): Promise<boolean> {
  await started.interaction?.running;
  const deadline = now() + ms;
  let ended = false;
  let dialogueDone = false;
  const end = (): void => void (ended = true);
  const ending = started.child.ended.then(end, end);
  void started.interaction?.dialogue.then((check) => (dialogueDone = check?.ok !== false));

  for (let pause = 2; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const late = now() > deadline;
    await Promise.race([sleep(pause), ending]);
    if (ended) return false;
    if (dialogueDone && (await isReady(ready, started, sandbox))) return true;
    if (late) return false;
  }
}

async function isReady(ready: Ready, { interaction }: StartedStep, sandbox: Sandbox): Promise<boolean> {
  if ("output" in ready) return interaction?.output.has(ready.output) === true;
  return "port" in ready ? isListening(ready.port) : existsSync(testPath(ready.file, sandbox));
}
