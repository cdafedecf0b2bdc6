import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { orUndefined } from "../shared/errors.js";

/** /proc counts in hundredths of a second. */
export const TICK_MS = 10;

/** Every process, or none where the system does not tell. */
export function processIds(): number[] {
  return (
    orUndefined(() => (hasProc() ? readdirSync("/proc").map(Number).filter(Number.isInteger) : [])) ?? []
  );
}

/** A /proc that was mounted for another PID namespace lists ids that mean other processes here. */
export function hasProc(): boolean {
  return (
    orUndefined(() => process.platform === "linux" && readlinkSync("/proc/self") === String(process.pid)) ??
    false
  );
}

interface ProcessStatus {
  readonly dead: boolean;
  readonly group: number;
  readonly session: number;
  /** Since the system booted. */
  readonly bornMs: number;
  /** As `wait` would give it, from the moment that the process begins to exit. */
  readonly waitStatus: number;
}

export function readProcessStatus(pid: number): ProcessStatus | undefined {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "utf8");
    // The second field is the command's name, which may hold spaces and parentheses.
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
    return {
      dead: fields[0] === "Z" && fields[17] === "1",
      group: Number(fields[2]),
      session: Number(fields[3]),
      bornMs: Number(fields[19]) * TICK_MS,
      waitStatus: Number(fields[49]),
    };
  } catch {
    return undefined;
  }
}
