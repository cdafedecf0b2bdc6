import { defer, now, startTimeout, stopTimeout } from "../shared/clock.js";

export interface Alarm {
  readonly due: number;
  readonly ring: () => void;
}

const TICK_MS = 50;

/**
 * Deadlines on one timer, counted in the time during which the event loop was responsive. While a slow predicate
 * holds the event loop a program may be stuck on a full pipe, and must not be charged for that. A tick
 * that comes late shows such a hold.
 */
export class Alarms {
  readonly #pending = new Set<Alarm>();
  #timer: NodeJS.Timeout | undefined;
  #responsiveMs = 0;
  #armedAt = 0;
  #armedFor = 0;

  set(ms: number, ring: () => void): Alarm {
    const time = this.#time();
    const alarm = { due: time + ms, ring };
    this.#pending.add(alarm);
    if (!this.#timer || alarm.due < this.#responsiveMs + this.#armedFor) this.#arm(time, ms);
    else if (this.#pending.size === 1) this.#timer.ref();
    return alarm;
  }

  cancel(alarm: Alarm | undefined): void {
    if (alarm && this.#pending.delete(alarm) && this.#pending.size === 0) this.#timer?.unref();
  }

  #time(): number {
    if (!this.#timer) return this.#responsiveMs;
    const elapsed = now() - this.#armedAt;
    // Part of a late tick counts, so that deadlines come even on a loop that is always late.
    return this.#responsiveMs + (elapsed > this.#armedFor + TICK_MS ? this.#armedFor / 2 : elapsed);
  }

  #arm(time: number, ms: number): void {
    stopTimeout(this.#timer);
    this.#responsiveMs = time;
    this.#armedAt = now();
    this.#armedFor = Math.max(1, Math.min(Math.ceil(ms), TICK_MS));
    // Timers run before the loop polls, immediates after: an exit that has happened is seen first.
    const timer = startTimeout(() => defer(() => this.#timer === timer && this.#tick()), this.#armedFor);
    this.#timer = timer;
  }

  #tick(): void {
    const time = (this.#responsiveMs = this.#time());
    this.#timer = undefined;
    const due: Alarm[] = [];
    let next = Infinity;
    for (const alarm of this.#pending) {
      if (alarm.due <= time) due.push(alarm);
      else next = Math.min(next, alarm.due);
    }
    if (this.#pending.size > due.length) this.#arm(time, next - time);
    for (const alarm of due) if (this.#pending.delete(alarm)) alarm.ring();
  }
}
