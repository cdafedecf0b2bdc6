import { now, startInterval, stopInterval } from "../../shared/clock.js";
import type { ExitStatus, Watcher } from "../driver.js";
import { signalName } from "../signals.js";
import type { Libc } from "./libc.js";
import { type Poller, READABLE } from "./poller.js";

/** `pidfd_open` is called by number, as glibc has a wrapper only since 2.36 and musl has none. */
const SYS_PIDFD_OPEN = 434;
const P_PID = 1;
const [WNOHANG, WEXITED, WNOWAIT] = [0x1, 0x4, 0x1000000];
const CLD_EXITED = 1;
/** The offsets of fields in `siginfo_t`, in 32-bit words. */
const [SI_CODE, SI_PID, SI_STATUS] = [2, 4, 6];
const POLL_MS = 20;

/** Sees processes exit and leaves them unreaped: a zombie keeps its id, and so its group's, from being reused. */
export class Exits {
  readonly #libc: Libc;
  readonly #poller: Poller;
  readonly #info = new Int32Array(32);
  readonly #pidfds = new Map<number, number>();
  /** The processes that are polled for, as old kernels and some sandboxes refuse `pidfd_open`. */
  readonly #polled = new Map<number, (at: number) => boolean>();
  #timer: NodeJS.Timeout | undefined;

  constructor(libc: Libc, poller: Poller) {
    this.#libc = libc;
    this.#poller = poller;
  }

  watch(pid: number, listener: Watcher["exited"]): void {
    const check = (at: number): boolean => {
      const status = this.#status(pid, WNOWAIT);
      if (!status) return false;
      this.#unwatch(pid);
      listener(status, at);
      return true;
    };
    const pidfd = this.#libc.syscall(SYS_PIDFD_OPEN, pid, 0);
    if (pidfd < 0) return this.#poll(pid, check);
    this.#pidfds.set(pid, pidfd);
    this.#poller.watch(pidfd, READABLE, (_, at) => {
      if (check(at)) return;
      // A debugger that is attached hears of the exit first, and the pidfd stays ready meanwhile.
      this.#unwatch(pid);
      this.#poll(pid, check);
    });
  }

  /** A process that was killed and has yet to die is reaped when it does, without keeping Node alive. */
  reap(pid: number): void {
    this.#unwatch(pid);
    if (this.#status(pid, 0)) return;
    const timer = startInterval(() => this.#status(pid, 0) && stopInterval(timer), POLL_MS).unref();
  }

  #status(pid: number, options: number): ExitStatus | undefined {
    const info = this.#info;
    info[SI_PID] = 0;
    // With WNOHANG the only failure is that other code in this process took the status.
    // The program then gets no exit code, so that its test cannot pass.
    if (this.#libc.waitid(P_PID, pid, info, WEXITED | WNOHANG | options) < 0)
      return { exitCode: null, signal: null };
    if (info[SI_PID] === 0) return undefined;
    const value = info[SI_STATUS] ?? 0;
    return info[SI_CODE] === CLD_EXITED
      ? { exitCode: value, signal: null }
      : { exitCode: null, signal: signalName(value) };
  }

  #poll(pid: number, check: (at: number) => boolean): void {
    this.#polled.set(pid, check);
    if (this.#timer) return;
    // The signal is prompt, but never reaches a worker thread, and may have come before the listener.
    process.on("SIGCHLD", this.#checkPolled);
    this.#timer = startInterval(this.#checkPolled, POLL_MS);
  }

  readonly #checkPolled = (): void => {
    for (const check of this.#polled.values()) check(now());
    if (this.#polled.size === 0) this.close();
  };

  #unwatch(pid: number): void {
    const pidfd = this.#pidfds.get(pid);
    if (pidfd === undefined) this.#polled.delete(pid);
    else this.#poller.discard(pidfd);
    this.#pidfds.delete(pid);
  }

  close(): void {
    if (!this.#timer) return;
    stopInterval(this.#timer);
    this.#timer = undefined;
    process.off("SIGCHLD", this.#checkPolled);
  }
}
