import { Alarms } from "../alarms.js";
import type { Driver } from "../driver.js";
import type { Child, Engine, EngineName, Launch } from "../engine.js";
import { Admission } from "./admission.js";
import { Sessions } from "./sessions.js";
import { Stopwatch } from "./stopwatch.js";
import { SupervisedChild, type Supervision } from "./supervised-child.js";

const LARGE = 1 << 23;

const open = new Set<Supervisor>();
const abandonAll = (): void => open.forEach((supervisor) => supervisor.abandon());

/** An engine: answers for every process that it starts through its driver, until it is closed or Node exits. */
export class Supervisor implements Engine, Supervision {
  readonly name: EngineName;
  readonly alarms: Alarms = new Alarms();
  readonly stopwatch: Stopwatch = new Stopwatch();
  readonly sessions: Sessions;
  readonly #driver: Driver;
  readonly #live = new Set<SupervisedChild>();
  readonly #admission: Admission;
  #closing: Promise<void> | undefined;

  constructor(driver: Driver) {
    this.name = driver.name;
    this.sessions = new Sessions(driver.sessionOf);
    this.#driver = driver;
    this.#admission = new Admission(driver, this.alarms, this.#live);
    if (open.size === 0) process.on("exit", abandonAll);
    open.add(this);
  }

  start(launch: Launch): Child {
    const child = new SupervisedChild(launch, this);
    if (this.#closing) child.kill();
    else this.#admission.add(child);
    return child;
  }

  readonly allocate = (size: number): Buffer => {
    const buffer = Buffer.allocUnsafe(size);
    if (size >= LARGE) this.#driver.prepareMemory?.(buffer);
    return buffer;
  };

  madeRoom(): void {
    this.#admission.madeRoom();
  }

  gone(child: SupervisedChild): void {
    this.#live.delete(child);
    this.madeRoom();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  abandon(): void {
    void this.#admission.close();
    for (const child of this.#live) child.abandon();
    this.#driver.abandon?.();
    this.sessions.sweep();
  }

  async #close(): Promise<void> {
    const admitted = this.#admission.close();
    const children = [...this.#live];
    for (const child of children) child.kill();
    await Promise.allSettled([admitted, ...children.map((child) => child.ended)]);
    this.abandon();
    this.#driver.close();
    open.delete(this);
    if (open.size === 0) process.off("exit", abandonAll);
    await this.stopwatch.close();
  }
}
