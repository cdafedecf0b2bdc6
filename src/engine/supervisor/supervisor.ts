import { Alarms } from "../alarms.js";
import type { Driver } from "../driver.js";
import type { Child, Engine, EngineName, Launch } from "../engine.js";
import { Sessions } from "./sessions.js";
import { StartQueue } from "./start-queue.js";
import { Stopwatch } from "./stopwatch.js";
import { SupervisedChild, type Supervision } from "./supervised-child.js";

const LARGE = 1 << 23;

const open = new Set<Supervisor>();
const abandonAll = (): void => open.forEach((supervisor) => supervisor.abandon());

/** An engine that owns every process that it starts through its driver, until it is closed or Node exits. */
export class Supervisor implements Engine, Supervision {
  readonly name: EngineName;
  readonly alarms: Alarms = new Alarms();
  readonly stopwatch: Stopwatch = new Stopwatch();
  readonly sessions: Sessions;
  readonly #driver: Driver;
  readonly #live = new Set<SupervisedChild>();
  readonly #startQueue: StartQueue;
  #closing: Promise<void> | undefined;

  constructor(driver: Driver) {
    this.name = driver.name;
    this.sessions = new Sessions(driver.getSession);
    this.#driver = driver;
    this.#startQueue = new StartQueue(driver, this.alarms, this.#live);
    if (open.size === 0) process.on("exit", abandonAll);
    open.add(this);
  }

  start(launch: Launch): Child {
    const child = new SupervisedChild(launch, this);
    if (this.#closing) child.kill();
    else this.#startQueue.add(child);
    return child;
  }

  readonly allocate = (size: number): Buffer => {
    const buffer = Buffer.allocUnsafe(size);
    if (size >= LARGE) this.#driver.prepareMemory?.(buffer);
    return buffer;
  };

  onResourcesFreed(): void {
    this.#startQueue.retryWaiting();
  }

  onDisposed(child: SupervisedChild): void {
    this.#live.delete(child);
    this.onResourcesFreed();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  abandon(): void {
    void this.#startQueue.close();
    for (const child of this.#live) child.abandon();
    this.#driver.abandon?.();
    this.sessions.sweep();
  }

  async #close(): Promise<void> {
    const dequeued = this.#startQueue.close();
    const children = [...this.#live];
    for (const child of children) child.kill();
    await Promise.allSettled([dequeued, ...children.map((child) => child.ended)]);
    this.abandon();
    this.#driver.close();
    open.delete(this);
    if (open.size === 0) process.off("exit", abandonAll);
    await this.stopwatch.close();
  }
}
