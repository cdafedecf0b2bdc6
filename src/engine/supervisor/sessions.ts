import { uptime } from "node:os";
import { now } from "../../shared/clock.js";
import type { Running } from "../driver.js";
import { processIds, readProcessStatus, TICK_MS } from "../proc.js";
import { trySignal } from "../signals.js";

/**
 * Finds what a program left outside its process group, as a shell with job control does. Linux only.
 *
 * A session has its leader's id, which the system may give out again once the leader is reaped and the
 * session is empty. No process can join a session from outside. So a session is still ours if one of its
 * members was born before we reaped the leader, and any other is left alone.
 */
export class Sessions {
  readonly #getSession: (pid: number) => number | undefined;
  readonly #reapedAt = new Map<number, number>();
  /** The boot time is taken early: a later suspend then makes processes seem younger, which is the safe error. */
  readonly #bootedAt = process.platform === "linux" ? now() - uptime() * 1000 : 0;
  #members: Map<number, number[]> | undefined;

  constructor(getSession: ((pid: number) => number) | undefined) {
    this.#getSession = getSession ?? ((pid) => readProcessStatus(pid)?.session);
  }

  /** Signals the session's other groups. Tells whether it has a live member, where that can be known. */
  signalJobs(leader: Running, signal: NodeJS.Signals): boolean | undefined {
    return this.#signal(leader.pid, leader.reapedAt, signal, leader.pid);
  }

  remember(leader: Running): void {
    this.#reapedAt.set(leader.pid, leader.reapedAt);
  }

  /** Kills what is left of every remembered session. */
  sweep(): void {
    if (this.#reapedAt.size === 0) return;
    this.#members = undefined;
    for (const session of this.#listSessions().keys()) {
      const reapedAt = this.#reapedAt.get(session);
      if (reapedAt !== undefined) this.#signal(session, reapedAt, "SIGKILL");
    }
    this.#reapedAt.clear();
  }

  #signal(session: number, reapedAt: number, signal: NodeJS.Signals, except?: number): boolean | undefined {
    const sessions = this.#listSessions();
    if (sessions.size === 0) return undefined;
    const pids = sessions.get(session) ?? [];
    if (reapedAt !== Infinity && pids.includes(session)) return false;
    const members = pids
      .flatMap((pid) => readProcessStatus(pid) ?? [])
      .filter((one) => one.session === session);
    if (!members.some((one) => this.#bootedAt + one.bornMs <= reapedAt + TICK_MS)) return false;
    for (const group of new Set(members.map((one) => one.group))) {
      if (group !== except && group > 1) trySignal(-group, signal);
    }
    return members.some((one) => !one.dead);
  }

  /** Lists the processes of each session. One scan serves all the programs that are stopped in one go. */
  #listSessions(): Map<number, number[]> {
    if (this.#members) return this.#members;
    const sessions = (this.#members = new Map<number, number[]>());
    void Promise.resolve().then(() => (this.#members = undefined));
    for (const pid of processIds()) {
      const session = this.#getSession(pid) ?? -1;
      const members = sessions.get(session);
      if (members) members.push(pid);
      else sessions.set(session, [pid]);
    }
    return sessions;
  }
}
