import type { DialogueStepSpec, MatcherSpec } from "../../define/spec.js";
import type { Child } from "../../engine/engine.js";
import { type Check, errored, failed, passed } from "../../judge/check.js";
import { checkContent, type ContentContext } from "../../judge/expectations/content.js";
import { excerpt } from "../../judge/show/excerpt.js";
import { nextTurn } from "../../shared/clock.js";
import { errorMessage } from "../../shared/errors.js";
import { readData } from "../sandbox/data.js";
import type { LiveOutput } from "./live-output.js";
import type { Screen } from "./screen.js";

type Step = Exclude<DialogueStepSpec, { send: unknown }> | { readonly send: Uint8Array };

/** Reads what will be sent before the program starts, so that a missing file is found while there is nothing to stop. */
export function readSends(steps: readonly DialogueStepSpec[]): Step[] {
  return steps.map((step) => ("send" in step ? { send: readData(step.send) } : step));
}

/** Takes the steps in order, up to a wait or a signal that the program does not live to meet. Never rejects. */
export async function runDialogue(
  steps: readonly Step[],
  child: Child,
  output: LiveOutput,
  screen: Screen | undefined,
  context: ContentContext,
): Promise<Check> {
  for (const [at, step] of steps.entries()) {
    const place = `dialogue step ${at + 1} of ${steps.length}`;
    if ("send" in step) {
      output.typed(step.send, child.inputMode());
      child.send(step.send);
    } else if ("signal" in step) {
      if (await hasEnded(child)) {
        return failed("dialogue", `${place}: the program ended before it could be sent ${step.signal}`);
      }
      child.signal(step.signal);
    } else if ("end" in step) child.endInput();
    else {
      let unmet: Check | undefined;
      try {
        unmet = await ("screen" in step
          ? awaitScreen(step.screen, screen, { ...context, neverUpdated: true })
          : awaitOutput(step, output));
      } catch (error) {
        unmet = errored("dialogue", errorMessage(error));
      }
      if (!unmet) continue;
      if (unmet.errored) return errored("dialogue", `${place}: ${unmet.message}`);
      const ending = await child.ended.catch(() => undefined);
      const cut = ending?.overflowed ? "the output limit was passed" : "the time ran out";
      const end = ending?.overflowed || ending?.timedOut ? cut : "the program ended";
      return failed("dialogue", `${place}: ${end} before ${unmet.message}`);
    }
  }
  return passed("dialogue", `the dialogue ran to its end (${steps.length} steps)`);
}

/** Gives nothing once the wait is met. The message of a failure follows "before". */
async function awaitOutput(
  { wait, on }: Extract<Step, { wait: unknown }>,
  output: LiveOutput,
): Promise<Check | undefined> {
  if (await output.wait(wait, on)) return undefined;
  return failed("dialogue", `${showPattern(wait)} came${on ? ` on ${on}` : ""}\n${unread(output)}`);
}

/** As `awaitOutput`. A failure is explained by the last screen that was seen. */
async function awaitScreen(
  matcher: MatcherSpec,
  screen: Screen | undefined,
  context: ContentContext,
): Promise<Check | undefined> {
  let last = failed("dialogue", "nothing was drawn");
  for await (const text of screen?.watch() ?? []) {
    last = await checkContent("dialogue", "screen", matcher, Buffer.from(text), context);
    if (last.ok) return undefined;
    if (last.errored) return last;
  }
  return failed("dialogue", `the screen matched\n${last.message}`);
}

/** The loop is let poll once, as an exit can be waiting right behind the output that met a wait. */
async function hasEnded(child: Child): Promise<boolean> {
  await nextTurn();
  await nextTurn();
  return child.hasExited;
}

export function showPattern(pattern: string | RegExp): string {
  return typeof pattern === "string" ? JSON.stringify(pattern) : String(pattern);
}

function unread(output: LiveOutput): string {
  const since = output.matched ? " since the last match" : "";
  const parts = output.unread().map(([stream, text]) => `${stream}${since}:\n${excerpt(text)}`);
  if (output.onlyEchoed) parts.push("It came only as the echo of a send, which never meets a wait.");
  return parts.join("\n") || `nothing came${since}`;
}
