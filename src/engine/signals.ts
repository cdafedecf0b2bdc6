import { constants } from "node:os";
import { orUndefined } from "../shared/errors.js";

/** As glibc and the shells count. musl keeps 34 for itself, but a name should mean one signal everywhere. */
const SIGRTMIN = 34;
const SIGRTMAX = 64;

export function signalName(number: number): string {
  // Of two names for one signal, Node lists the usual one first.
  const known = Object.entries(constants.signals).find(([, value]) => value === number);
  if (known) return known[0];
  if (number < SIGRTMIN) return `SIG${number}`;
  if (number === SIGRTMAX) return "SIGRTMAX";
  return number === SIGRTMIN ? "SIGRTMIN" : `SIGRTMIN+${number - SIGRTMIN}`;
}

export function signalNumber(name: string): number | undefined {
  const realTime = /^SIGRT(?:MIN(\+\d+)?|(MAX)(-\d+)?)$/.exec(name);
  if (!realTime) return Object.entries(constants.signals).find(([key]) => key === name)?.[1];
  const number = realTime[2] ? SIGRTMAX + Number(realTime[3] ?? 0) : SIGRTMIN + Number(realTime[1] ?? 0);
  return process.platform === "linux" && number >= SIGRTMIN && number <= SIGRTMAX ? number : undefined;
}

/** Whether the signal was sent. A target that has gone, or has become another user's, is no error. */
export function trySignal(target: number, signal: string | number): boolean {
  return orUndefined(() => process.kill(target, signal)) ?? false;
}
