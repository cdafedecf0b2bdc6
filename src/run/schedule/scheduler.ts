import type { PlannedTest, Scope } from "../../plan/flatten.js";
import { AutoJobs } from "./auto-jobs.js";

/** A lock, or a group's own `jobs`. */
interface Gate {
  readonly key: string | Scope;
  readonly capacity: number;
  used: number;
  /** Tests wait at the gate that refused them, so that no release has to search the whole queue. */
  readonly parked: Queue;
}

/** What keeps a test from starting: the run's own width, a lock, or a group's `jobs`. */
export type WaitCause = "jobs" | { readonly lock: string } | Scope;

/** Is told, after each change, of all that tests are waiting for. */
type WaitListener = (causes: readonly WaitCause[]) => void;

interface Waiter {
  readonly gates: readonly Gate[];
  /** The nearest group's `jobs`. */
  readonly jobs: number;
  readonly admit: (leave: () => void) => void;
}

class Queue {
  #waiters: (Waiter | undefined)[] = [];
  #head = 0;

  get first(): Waiter | undefined {
    return this.#waiters[this.#head];
  }

  push(waiter: Waiter): void {
    this.#waiters.push(waiter);
  }

  drop(): void {
    this.#waiters[this.#head++] = undefined;
  }
}

/** Lets tests start in the order they ask, as far as the run's width, their group's `jobs` and their locks allow. */
export class Scheduler {
  readonly #queue = new Queue();
  readonly #gates = new Map<string | Scope, Gate>();
  /** Gates that have room again. Those who wait there asked before all who are still in the queue. */
  readonly #reopened = new Set<Gate>();
  readonly #limit: number | AutoJobs;
  /** Gates at which a test has been parked. They are kept track of only for `onWaits`. */
  readonly #refusing = new Set<Gate>();
  readonly #onWaits: WaitListener | undefined;
  #running = 0;

  constructor(jobs: number | "all" | "auto", onWaits?: WaitListener) {
    this.#onWaits = onWaits;
    if (jobs === "auto") {
      this.#limit = new AutoJobs(
        () => this.#running,
        () => this.#admitAll(),
      );
    } else this.#limit = jobs === "all" ? Infinity : jobs;
  }

  /** Resolves when the test may start, with the function to call when it is done. */
  turn(test: PlannedTest): Promise<() => void> {
    const { locks } = test.spec.marks;
    const gates = locks.length > 0 ? Array.from(new Set(locks), (lock) => this.#gate(lock, 1)) : [];
    const scope = test.scopes.findLast(({ group }) => group.jobs !== undefined);
    const jobs = scope?.group.jobs ?? 0;
    if (scope) gates.push(this.#gate(scope, jobs));
    return new Promise((admit) => {
      this.#queue.push({ gates, jobs, admit });
      this.#admitAll();
    });
  }

  close(): void {
    if (typeof this.#limit !== "number") this.#limit.close();
  }

  #gate(key: string | Scope, capacity: number): Gate {
    const gate = this.#gates.get(key) ?? { key, capacity, used: 0, parked: new Queue() };
    this.#gates.set(key, gate);
    return gate;
  }

  #admitAll(): void {
    for (const gate of this.#reopened) {
      while (gate.used < gate.capacity && this.#advance(gate.parked));
      if (gate.used >= gate.capacity || !gate.parked.first) this.#reopened.delete(gate);
    }
    while (this.#advance(this.#queue));
    this.#onWaits?.(this.#listCauses());
  }

  /** A gate holds the run up only while the run has room for the tests that are parked there. */
  #listCauses(): WaitCause[] {
    for (const gate of this.#refusing) if (!gate.parked.first) this.#refusing.delete(gate);
    const full = typeof this.#limit === "number" && this.#running >= this.#limit;
    if (this.#queue.first || this.#reopened.size > 0 || (full && this.#refusing.size > 0)) return ["jobs"];
    return Array.from(this.#refusing, ({ key }) => (typeof key === "string" ? { lock: key } : key));
  }

  /** Starts or parks the queue's first test. `false` when there is none, or the run is full. */
  #advance(queue: Queue): boolean {
    const waiter = queue.first;
    if (!waiter) return false;
    const shut = waiter.gates.find((gate) => gate.used >= gate.capacity);
    if (!shut && !this.#hasRoom(waiter)) return false;
    queue.drop();
    if (shut && this.#onWaits) this.#refusing.add(shut);
    if (shut) shut.parked.push(waiter);
    else this.#admit(waiter);
    return true;
  }

  #hasRoom({ jobs }: Waiter): boolean {
    if (typeof this.#limit === "number") return this.#running < this.#limit;
    // A group's own number is nearer than the default, so it may exceed it.
    return this.#running < jobs || this.#limit.allows(this.#running);
  }

  #admit({ gates, admit }: Waiter): void {
    this.#running++;
    for (const gate of gates) gate.used++;
    admit(() => {
      this.#running--;
      for (const gate of gates) {
        gate.used--;
        this.#reopened.add(gate);
      }
      this.#admitAll();
    });
  }
}
