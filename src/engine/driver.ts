import { closeSync, openSync } from "node:fs";
import type { EngineName, InputMode, Launch } from "./engine.js";

/** The part of an engine that makes system calls. The supervisor decides what to do and when. */
export interface Driver {
  readonly name: EngineName;
  /**
   * Fails with an error that has the system's `code`, and then holds nothing. The code is also `EMFILE` when
   * the start would leave the runner fewer than `spare` descriptors.
   */
  spawn(launch: Launch, watcher: Watcher, spare: number, files?: StreamFiles): Running | Promise<Running>;
  /** How many promises of `spawn` may be pending. */
  readonly startsAtOnce: number;
  /** Kills, before it returns, the programs whose start is under way. */
  readonly abandon?: () => void;
  /** A quicker way to a process's session than its file in /proc. */
  readonly getSession?: (pid: number) => number;
  /** Makes a large new buffer cheaper to fill. */
  readonly prepareMemory?: (buffer: Buffer) => void;
  close(): void;
}

export type Stream = "stdout" | "stderr";

/** The open descriptors of a launch's `redirects`, by stream number. They stay the caller's. */
export type StreamFiles = readonly (number | undefined)[];

/** What a program gets as its three streams: the driver's own, but for those that are redirected or merged. */
export function chooseStreams<Own extends readonly unknown[]>(
  own: Own,
  { mergeOutput }: Launch,
  files: StreamFiles = [],
): (Own[number] | number)[] {
  const streams = own.map((stream, at) => files[at] ?? stream);
  return mergeOutput ? streams.copyWithin(2, 1, 2) : streams;
}

export interface ExitStatus {
  readonly exitCode: number | null;
  readonly signal: string | null;
}

/** Receives a process's events. It is never called before `spawn` has given its result, or after `dispose`. */
export interface Watcher {
  /** `bytes` is valid only during the call. */
  output(stream: Stream, bytes: Buffer): void;
  /** Both streams are at their end. */
  drained(): void;
  /** `at` is on the scale of `now()`. */
  exited(status: ExitStatus, at: number): void;
}

/** A process that leads a session and a group of its own. */
export interface Running {
  readonly pid: number;
  readonly startedAt: number;
  /** When the process was reaped, after which its id may be reused. Until then this is `Infinity`. */
  readonly reapedAt: number;
  send(bytes: Uint8Array): void;
  endInput(): void;
  inputMode(): InputMode;
  signal(name: string): void;
  /** Signals the group, and tells whether it had a member. The unreaped program itself counts as one. */
  signalGroup(name: "SIGTERM" | "SIGCONT" | "SIGKILL"): boolean;
  /** Frees its descriptors and its id. */
  dispose(): void;
}

export function systemError(code: string, call: string): Error {
  return Object.assign(new Error(`${call} failed with ${code}`), { code });
}

/** A pipe in the place of a closed standard stream would receive what the runner prints. */
export function fillStandardStreams(): void {
  let fd: number;
  do fd = openSync("/dev/null", "r+");
  while (fd <= 2);
  closeSync(fd);
}
