import type { PlannedTest, Scope } from "../../plan/flatten.js";
import { AutoJobs } from "./auto-jobs.js";

/** A lock, or a group's own `jobs`. */
interface Gate {
  readonly capacity: number;
  used: number;
  /** Tests wait at the gate that refused them, so that no release has to search the whole queue. */
  readonly parked: Queue;
}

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
  #running = 0;

  constructor(jobs: number | "all" | "auto") {
    if (jobs === "auto") {
      this.#limit = new AutoJobs(
        () => this.#running,
        () => this.#admitAll(),
      );
    } else this.#limit = jobs === "all" ? Infinity : jobs;
  }

  /** Resolves when the test may start, with the function to call when it is done. */
  turn(test: PlannedTest): Promise<() => void> {
    const gates = Array.from(new Set(test.spec.marks.locks), (lock) => this.#gate(lock, 1));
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
    const gate = this.#gates.get(key) ?? { capacity, used: 0, parked: new Queue() };
    this.#gates.set(key, gate);
    return gate;
  }

  #admitAll(): void {
    for (const gate of this.#reopened) {
      while (gate.used < gate.capacity && this.#advance(gate.parked));
      if (gate.used >= gate.capacity || !gate.parked.first) this.#reopened.delete(gate);
    }
    while (this.#advance(this.#queue));
  }

  /** Starts or parks the queue's first test. `false` when there is none, or the run is full. */
  #advance(queue: Queue): boolean {
    const waiter = queue.first;
    if (!waiter) return false;
    const shut = waiter.gates.find((gate) => gate.used >= gate.capacity);
    if (!shut && !this.#hasRoom(waiter)) return false;
    queue.drop();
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
