import { emitKeypressEvents } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

export interface Keys {
  /** Gives `undefined` once the terminal has closed, or the run is interrupted. */
  next(): Promise<string | undefined>;
  close(): void;
}

/** What was typed while the tests ran arrives within this time. */
const TYPED_AHEAD_MS = 50;

/** Reads single keys from the terminal. Those that were pressed before the call answer nothing. */
export async function readKeys(signal: AbortSignal): Promise<Keys> {
  const { stdin } = process;
  const pressed: string[] = [];
  let [ended, wake] = [false, (): void => {}];
  const end = (): void => {
    ended = true;
    wake();
  };
  const onKey = (_text: unknown, { sequence = "" }: { sequence?: string }): void => {
    // In raw mode the terminal no longer turns Ctrl-C into a signal.
    if (sequence === "\x03") return void process.emit("SIGINT", "SIGINT");
    pressed.push(sequence);
    wake();
  };
  // It joins an arrow key's bytes into one key, whose last letter would otherwise be taken for an answer.
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on("keypress", onKey).on("end", end).on("error", end).resume();
  signal.addEventListener("abort", end);
  await sleep(TYPED_AHEAD_MS);
  pressed.length = 0;
  return {
    async next() {
      if (pressed.length === 0 && !ended) await new Promise<void>((resolve) => (wake = resolve));
      return ended ? undefined : pressed.shift();
    },
    close() {
      signal.removeEventListener("abort", end);
      if (!stdin.destroyed) stdin.off("keypress", onKey).setRawMode(false).pause();
    },
  };
}
