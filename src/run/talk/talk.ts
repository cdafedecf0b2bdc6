import type { StepSpec } from "../../define/spec.js";
import type { Child, Launch } from "../../engine/engine.js";
import type { Processes } from "../processes.js";
import type { Check } from "../result.js";
import { converse, readSends } from "./dialogue.js";
import { Transcript } from "./transcript.js";

/** A process that is listened to while it runs. */
export interface Talk {
  readonly child: Child;
  readonly transcript: Transcript;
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
  const child: Child = processes.start({
    ...launch,
    onOutput: (stream, bytes) => {
      transcript.add(stream, bytes);
      screen?.write(bytes);
    },
  });
  const close = (): void => transcript.close();
  child.ended.then(close, close);
  const dialogue = steps ? converse(steps, child, transcript) : Promise.resolve(undefined);
  const rendered = step.expectations.some(({ on }) => on === "screen");
  return {
    child,
    transcript,
    dialogue,
    finish: async () => ({ check: await dialogue, screen: await screen?.close(rendered) }),
  };
}
