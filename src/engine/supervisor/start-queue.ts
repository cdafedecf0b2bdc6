import { now } from "../../shared/clock.js";
import { errorCode } from "../../shared/errors.js";
import type { Alarm, Alarms } from "../alarms.js";
import { type Driver, type Running, systemError } from "../driver.js";
import type { Launch } from "../engine.js";
import { explainFailedStart } from "../executable/failed-start.js";
import type { SupervisedChild } from "./supervised-child.js";

/** These descriptors are left for the runner's own files: fixtures, golden files, reports and modules. */
const SPARE_DESCRIPTORS = 32;
const SHORTAGES = new Set(["EMFILE", "ENFILE", "EAGAIN", "ENOMEM", "ENOSPC"]);
/** How long to wait on processes that may never end by themselves. */
const STALL_MS = 5000;
const BUSY_RETRY_MS = 10;
const BUSY_LIMIT_MS = 1000;

/** Starts programs in turn, as the system has room for them. */
export class StartQueue {
  readonly #driver: Driver;
  readonly #alarms: Alarms;
  readonly #live: Set<SupervisedChild>;
  readonly #limited = new Set<SupervisedChild>();
  /** Services end only after their clients have run, so they go last, and leave room for those. */
  readonly #unlimited = new Set<SupervisedChild>();
  readonly #busySince = new Map<string, number>();
  /** Children that are starting keep their places in the queues, as a start may yet fail for lack of resources. */
  readonly #starting = new Map<SupervisedChild, Promise<void>>();
  #retry: Alarm | undefined;
  #draining = false;
  #stalled = false;
  /** Whether a child has freed descriptors or processes since the latest attempt began. */
  #resourcesFreed = false;

  /** Started children are added to `live`. */
  constructor(driver: Driver, alarms: Alarms, live: Set<SupervisedChild>) {
    this.#driver = driver;
    this.#alarms = alarms;
    this.#live = live;
  }

  add(child: SupervisedChild): void {
    if (hasNul(child.launch)) return refuse(child, systemError("ENUL", "spawn"));
    const queue = this.#getQueue(child).add(child);
    if (!this.#retry || (queue === this.#limited && queue.size === 1)) this.#startNext();
  }

  retryWaiting(): void {
    this.#stalled = false;
    this.#resourcesFreed = true;
    // The next start is deferred, as other programs' exits may be waiting to be timed.
    if (this.#next()) void Promise.resolve().then(() => this.#startNext());
  }

  /** Ends the children that wait. Settles once the starts that are under way have been undone. */
  async close(): Promise<void> {
    for (const child of [...this.#limited, ...this.#unlimited]) child.kill();
    await Promise.all(this.#starting.values());
    this.#alarms.cancel(this.#retry);
  }

  #getQueue(child: SupervisedChild): Set<SupervisedChild> {
    return child.launch.timeoutMs === Infinity ? this.#unlimited : this.#limited;
  }

  #next(): SupervisedChild | undefined {
    if (this.#starting.size >= this.#driver.startsAtOnce) return undefined;
    for (const child of this.#limited.size > 0 ? this.#limited : this.#unlimited) {
      if (!this.#starting.has(child)) return child;
    }
    return undefined;
  }

  #startNext(): void {
    if (this.#draining) return;
    this.#alarms.cancel(this.#retry);
    this.#retry = undefined;
    this.#draining = true;
    try {
      for (let child = this.#next(); child && !this.#retry; child = this.#next()) {
        if (child.settled) this.#dequeue(child);
        else this.#attempt(child);
      }
    } finally {
      this.#draining = false;
    }
  }

  #attempt(child: SupervisedChild): void {
    const canWait = !this.#stalled && this.#live.size + this.#starting.size > 0;
    const spare = SPARE_DESCRIPTORS * (this.#getQueue(child) === this.#unlimited ? 2 : 1);
    this.#resourcesFreed = false;
    let result: Running | Promise<Running>;
    try {
      result = this.#driver.spawn(child.launch, child, canWait ? spare : 0, child.redirects?.open());
    } catch (error) {
      return this.#notStarted(child, error, canWait);
    }
    if (!(result instanceof Promise)) return this.#started(child, result);
    const settled = (conclude: () => void): void => {
      this.#starting.delete(child);
      conclude();
      if (!this.#retry || !this.#getQueue(child).has(child)) this.#startNext();
    };
    this.#starting.set(
      child,
      result.then(
        (running) => settled(() => this.#started(child, running)),
        (error: unknown) => settled(() => this.#notStarted(child, error, canWait)),
      ),
    );
  }

  #started(child: SupervisedChild, running: Running): void {
    this.#dequeue(child);
    this.#busySince.delete(child.launch.file);
    this.#live.add(child);
    child.started(running);
  }

  #notStarted(child: SupervisedChild, error: unknown, canWait: boolean): void {
    const code = errorCode(error) ?? "";
    child.redirects?.close();
    this.#alarms.cancel(this.#retry);
    this.#retry = undefined;
    if (SHORTAGES.has(code) && canWait) {
      this.#retry = this.#alarms.set(this.#resourcesFreed ? 0 : STALL_MS, () => {
        this.#stalled = !this.#resourcesFreed && ![...this.#live].some((one) => one.endsByItself);
        this.#startNext();
      });
    } else if (code === "ETXTBSY" && this.#measureBusyTime(child.launch.file) < BUSY_LIMIT_MS) {
      // A process that was forked while the file was being written holds it open until its own exec.
      this.#retry = this.#alarms.set(BUSY_RETRY_MS, () => this.#startNext());
    } else {
      this.#dequeue(child);
      refuse(child, error);
    }
  }

  #measureBusyTime(file: string): number {
    const since = this.#busySince.get(file) ?? now();
    this.#busySince.set(file, since);
    return now() - since;
  }

  #dequeue(child: SupervisedChild): void {
    this.#getQueue(child).delete(child);
    if (!this.#next()) this.#stalled = false;
  }
}

/** C would silently cut a string short at a NUL. */
function hasNul({ file, argv0, cwd, args, env }: Launch): boolean {
  for (const name in env) if (name.includes("\0") || env[name]?.includes("\0")) return true;
  return [file, argv0, cwd, ...args].some((word) => word.includes("\0"));
}

function refuse(child: SupervisedChild, error: unknown): void {
  child.failed(new Error(explainFailedStart(child.launch, error), { cause: error }));
}
