import type { StepSpec } from "../../define/spec.js";
import type { Child, Ending, Launch } from "../../engine/engine.js";
import type { Processes } from "../processes.js";
import type { Check } from "../result.js";
import { converse, readSends } from "./dialogue.js";
import { Transcript } from "./transcript.js";

/** A process that is listened to while it runs. */
export interface Talk {
  readonly child: Child;
  readonly transcript: Transcript;
  /** Settles once the process runs, which it may have to wait for, or never will. */
  readonly running: Promise<void>;
  /** Settles when the dialogue is over, well or not. */
  readonly dialogue: Promise<Check | undefined>;
  /** Once the process has ended: how the dialogue went, and what the terminal shows. */
  finish(): Promise<{ check: Check | undefined; screen: string | undefined }>;
}

export async function startTalk(
  step: StepSpec,
  launch: Launch,
  timeoutMs: number,
  processes: Processes,
): Promise<Talk> {
  const steps = step.dialogue && readSends(step.dialogue);
  const screen =
    step.terminal &&
    new (await import("./screen.js")).Screen(step.terminal, (answer) => child.send(Buffer.from(answer)));
  const transcript = new Transcript(step.terminal !== undefined, timeoutMs);
  // Input is typed as the terminal opens, when it echoes.
  if (step.ready && launch.stdin !== "open") transcript.typed(launch.stdin, "echo");
  let onStart!: () => void;
  const running = new Promise<void>((resolve) => (onStart = resolve));
  const child: Child = processes.start({
    ...launch,
    onStart,
    onOutput: (stream, bytes) => {
      transcript.add(stream, bytes);
      screen?.write(bytes);
    },
  });
  const close = (ending?: Ending): Promise<string | undefined> | undefined => {
    transcript.close();
    onStart();
    // Nobody looks at the screen of a program that was cut short, and a flood takes long to draw.
    const cut = !ending || ending.timedOut || ending.overflowed || (ending.stopped && !step.ready);
    return screen?.close(!cut && step.expectations.some(({ on }) => on === "screen"), timeoutMs);
  };
  const shown = child.ended.then(close, () => close());
  // Until it runs there is no terminal to say whether a send will be echoed.
  const dialogue = running.then(() => steps && converse(steps, child, transcript));
  const finish = async (): ReturnType<Talk["finish"]> => ({ screen: await shown, check: await dialogue });
  // A step that is cancelled is never finished.
  shown.catch(() => undefined);
  return { child, transcript, running, dialogue, finish };
}
