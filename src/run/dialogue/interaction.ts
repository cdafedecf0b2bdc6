import type { StepSpec } from "../../define/spec.js";
import type { Child, Ending, Launch } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { ContentContext } from "../../judge/expectations/content.js";
import type { Processes } from "../launch/processes.js";
import { readSends, runDialogue } from "./dialogue.js";
import { LiveOutput } from "./live-output.js";

/** A process that is listened to while it runs. */
export interface Interaction {
  readonly child: Child;
  readonly output: LiveOutput;
  /** Settles once the process runs, which it may have to wait for, or never will. */
  readonly running: Promise<void>;
  /** Settles when the dialogue is over, well or not. */
  readonly dialogue: Promise<Check | undefined>;
  /** Once the process has ended: how the dialogue went, and what the terminal shows. */
  finish(): Promise<{ check: Check | undefined; screen: string | undefined }>;
}

export async function startInteraction(
  step: StepSpec,
  launch: Launch,
  context: ContentContext,
  processes: Processes,
): Promise<Interaction> {
  const { timeoutMs } = context;
  const steps = step.dialogue && readSends(step.dialogue);
  const screen =
    step.terminal &&
    new (await import("./screen.js")).Screen(step.terminal, (answer) => child.send(Buffer.from(answer)));
  const output = new LiveOutput(step.terminal !== undefined, timeoutMs);
  // Input is typed as the terminal opens, when it echoes.
  if (step.ready && launch.stdin !== "open") output.typed(launch.stdin, "echo");
  let onStart!: () => void;
  const running = new Promise<void>((resolve) => (onStart = resolve));
  const child: Child = processes.start({
    ...launch,
    onStart,
    onOutput: (stream, bytes) => {
      output.add(stream, bytes);
      screen?.write(bytes);
    },
  });
  const close = (ending?: Ending): Promise<string | undefined> | undefined => {
    output.close();
    onStart();
    // Nobody looks at the screen of a program that was cut short, and a flood takes long to draw.
    const cut = !ending || ending.timedOut || ending.overflowed || (ending.stopped && !step.ready);
    const isLookedAt =
      step.expectations.some(({ on }) => on === "screen") || steps?.some((one) => "screen" in one) === true;
    return screen?.close(!cut && isLookedAt, timeoutMs);
  };
  const shown = child.ended.then(close, () => close());
  // Until it runs there is no terminal to say whether a send will be echoed.
  const dialogue = running.then(() => steps && runDialogue(steps, child, output, screen, context));
  const finish = async (): ReturnType<Interaction["finish"]> => ({
    screen: await shown,
    check: await dialogue,
  });
  // A step that is cancelled is never finished.
  shown.catch(() => undefined);
  return { child, output, running, dialogue, finish };
}
