import { trySignal } from "../signals.js";

/** The group of a program that is reaped as soon as it exits, after which its id may become a stranger's. */
export class ProcessGroup {
  readonly #pid: number;
  #reaped = false;
  #gone = false;

  constructor(pid: number) {
    this.#pid = pid;
  }

  /** Tells whether the group had a member. */
  signal(name: NodeJS.Signals): boolean {
    // A program that has only just been forked may not have made its group yet.
    if (!this.#reaped) return trySignal(-this.#pid, name) || trySignal(this.#pid, name);
    // The id stays taken while the group has members, so a process that has it is a stranger, and a group that
    // was once seen empty is never signalled again.
    this.#gone ||= trySignal(this.#pid, 0) || !trySignal(-this.#pid, name);
    return !this.#gone;
  }

  leaderReaped(): void {
    this.#reaped = true;
    this.#gone ||= !trySignal(-this.#pid, 0);
  }
}
