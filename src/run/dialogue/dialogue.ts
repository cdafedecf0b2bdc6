import type { DialogueStepSpec } from "../../define/spec.js";
import type { Child } from "../../engine/engine.js";
import { type Check, errored, failed, passed } from "../../judge/check.js";
import { excerpt } from "../../judge/show/excerpt.js";
import { nextTurn } from "../../shared/clock.js";
import { errorMessage } from "../../shared/errors.js";
import { readData } from "../sandbox/data.js";
import type { LiveOutput } from "./live-output.js";

type Step = Exclude<DialogueStepSpec, { send: unknown }> | { readonly send: Uint8Array };

/** Reads what will be sent before the program starts, so that a missing file is found while there is nothing to stop. */
export function readSends(steps: readonly DialogueStepSpec[]): Step[] {
  return steps.map((step) => ("send" in step ? { send: readData(step.send) } : step));
}

/** Takes the steps in order, up to a wait or a signal that the program does not live to meet. Never rejects. */
export async function runDialogue(steps: readonly Step[], child: Child, output: LiveOutput): Promise<Check> {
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
      try {
        if (await output.wait(step.wait)) continue;
      } catch (error) {
        return errored("dialogue", `${place}: ${errorMessage(error)}`);
      }
      const ending = await child.ended.catch(() => undefined);
      const cut = ending?.overflowed ? "the output limit was passed" : "the time ran out";
      const end = ending?.overflowed || ending?.timedOut ? cut : "the program ended";
      const message = `${place}: ${end} before ${showPattern(step.wait)} came\n${unread(output)}`;
      return failed("dialogue", message);
    }
  }
  return passed("dialogue", `the dialogue ran to its end (${steps.length} steps)`);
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
