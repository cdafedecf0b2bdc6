import { type Alarm, Alarms } from "./alarms.js";
import { codeOf, type Driver, type Running, systemError } from "./driver.js";
import type { Child, Engine, EngineName, Launch } from "./engine.js";
import { explainFailedStart } from "./failed-start.js";
import { Sessions } from "./sessions.js";
import { Stopwatch } from "./stopwatch.js";
import { SupervisedChild, type Supervision } from "./supervised-child.js";

/** Left for the runner's own files: fixtures, golden files, reports and modules. */
const SPARE_DESCRIPTORS = 32;
const SHORTAGES = new Set(["EMFILE", "ENFILE", "EAGAIN", "ENOMEM", "ENOSPC"]);
/** How long to wait on processes that may never end, such as services whose clients cannot start. */
const STALL_MS = 5000;
const BUSY_RETRY_MS = 10;
const BUSY_RETRIES = 100;

const open = new Set<Supervisor>();
const abandonAll = (): void => open.forEach((supervisor) => supervisor.abandon());

/** An engine: starts processes through a driver, in order, as the system has room for them. */
export class Supervisor implements Engine, Supervision {
  readonly name: EngineName;
  readonly alarms: Alarms = new Alarms();
  readonly sessions: Sessions;
  readonly stopwatch: Stopwatch = new Stopwatch();
  readonly #driver: Driver;
  readonly #waiting = new Set<SupervisedChild>();
  readonly #live = new Set<SupervisedChild>();
  #starting: Promise<void> | undefined;
  #admitting = false;
  #retry: Alarm | undefined;
  #stalled = false;
  #busyRetries = 0;
  #closing: Promise<void> | undefined;

  constructor(driver: Driver) {
    this.name = driver.name;
    this.#driver = driver;
    this.sessions = new Sessions(driver.sessionOf);
    if (open.size === 0) process.on("exit", abandonAll);
    open.add(this);
  }

  start(launch: Launch): Child {
    const child = new SupervisedChild(launch, this);
    if (this.#closing) child.kill();
    else if (hasNul(launch)) refuse(child, systemError("ENUL", "spawn"));
    else {
      this.#waiting.add(child);
      if (!this.#retry) this.#admit();
    }
    return child;
  }

  gone(child: SupervisedChild): void {
    this.#live.delete(child);
    this.#stalled = false;
    // Not at once: other programs' exits may be waiting to be timed.
    if (this.#waiting.size > 0) queueMicrotask(() => this.#admit());
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  abandon(): void {
    for (const child of [...this.#waiting, ...this.#live]) child.abandon();
    this.sessions.sweep();
  }

  async #close(): Promise<void> {
    const children = [...this.#waiting, ...this.#live];
    for (const child of children) child.kill();
    await Promise.allSettled([this.#starting, ...children.map((child) => child.ended)]);
    this.abandon();
    this.alarms.cancel(this.#retry);
    this.#driver.close();
    open.delete(this);
    if (open.size === 0) process.off("exit", abandonAll);
    await this.stopwatch.close();
  }

  #admit(): void {
    if (this.#admitting) return;
    this.alarms.cancel(this.#retry);
    this.#retry = undefined;
    this.#admitting = true;
    try {
      for (const child of this.#waiting) {
        if (this.#starting || this.#retry) break;
        if (child.settled) this.#waiting.delete(child);
        else this.#spawn(child);
      }
    } finally {
      this.#admitting = false;
    }
  }

  #spawn(child: SupervisedChild): void {
    const others = this.#stalled ? 0 : this.#live.size;
    let result: Running | Promise<Running>;
    try {
      result = this.#driver.spawn(child.launch, child, others > 0 ? SPARE_DESCRIPTORS : 0);
    } catch (error) {
      return this.#notStarted(child, error, others);
    }
    if (!(result instanceof Promise)) return this.#started(child, result);
    this.#starting = result
      .then(
        (running) => this.#started(child, running),
        (error: unknown) => this.#notStarted(child, error, others),
      )
      .finally(() => {
        this.#starting = undefined;
        if (!this.#retry) this.#admit();
      });
  }

  #started(child: SupervisedChild, running: Running): void {
    this.#leaveQueue(child);
    this.#live.add(child);
    child.started(running);
  }

  #notStarted(child: SupervisedChild, error: unknown, others: number): void {
    const code = codeOf(error) ?? "";
    if (SHORTAGES.has(code) && others > 0) {
      this.#retry = this.alarms.set(this.#live.size < others ? 0 : STALL_MS, () => {
        this.#stalled = this.#live.size === others && ![...this.#live].some((one) => one.endsByItself);
        this.#admit();
      });
    } else if (code === "ETXTBSY" && this.#busyRetries++ < BUSY_RETRIES) {
      // A process that was forked while the file was being written holds it open until its own exec.
      this.#retry = this.alarms.set(BUSY_RETRY_MS, () => this.#admit());
    } else {
      this.#leaveQueue(child);
      refuse(child, error);
    }
  }

  #leaveQueue(child: SupervisedChild): void {
    this.#waiting.delete(child);
    this.#busyRetries = 0;
    if (this.#waiting.size === 0) this.#stalled = false;
  }
}

/** C would end the text there without a word. */
function hasNul({ file, argv0, cwd, args, env }: Launch): boolean {
  for (const name in env) if (name.includes("\0") || env[name]?.includes("\0")) return true;
  return [file, argv0, cwd, ...args].some((word) => word.includes("\0"));
}

function refuse(child: SupervisedChild, error: unknown): void {
  child.failed(new Error(explainFailedStart(child.launch, error), { cause: error }));
}
