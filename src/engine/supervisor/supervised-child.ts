import type { Alarm, Alarms } from "../alarms.js";
import type { ExitStatus, Running, Stream, Watcher } from "../driver.js";
import type { Child, Ending, Engine, InputMode, Launch } from "../engine.js";
import { OutputBuffer } from "./output-buffer.js";
import { Redirects } from "./redirects.js";
import type { Sessions } from "./sessions.js";
import type { Stopwatch } from "./stopwatch.js";

/** How long the processes that a program left running have to close its streams. */
const GRACE_MS = 200;
const TERM_TO_KILL_MS = 1000;
/** How long killed processes have to close the streams. A process that escaped the session never will. */
const LAST_OUTPUT_MS = 100;
/** A process that is stuck in the kernel, or has become another user's, survives SIGKILL. */
const UNKILLABLE_MS = 5000;

export interface Supervision {
  readonly alarms: Alarms;
  readonly sessions: Sessions;
  readonly stopwatch: Stopwatch;
  readonly allocate: Engine["allocate"];
  /** The child has closed descriptors or lost processes. */
  onResourcesFreed(): void;
  /** The child holds nothing any more. */
  onDisposed(child: SupervisedChild): void;
}

/** One process's life, from waiting for its start to the death of all that it left. */
export class SupervisedChild implements Child, Watcher {
  readonly launch: Launch;
  readonly ended: Promise<Ending>;
  readonly redirects: Redirects | undefined;
  readonly #supervision: Supervision;
  readonly #outputs: Record<Stream, OutputBuffer>;
  #resolve!: (ending: Ending) => void;
  #reject!: (error: unknown) => void;
  #running: Running | undefined;
  #early: ((running: Running) => void)[] | undefined;
  #alarm: Alarm | undefined;
  #sent: "SIGTERM" | "SIGKILL" | undefined;
  #status: ExitStatus | undefined;
  #stopTiming: (() => number) | undefined;
  #durationMs = 0;
  #drained = false;
  #settled = false;
  #timedOut = false;
  #leaked = false;
  #stopped = false;
  #overflowed: Stream | null = null;

  constructor(launch: Launch, supervision: Supervision) {
    this.launch = launch;
    this.#supervision = supervision;
    this.redirects = launch.redirects && new Redirects(launch, supervision.alarms);
    const output = (): OutputBuffer => new OutputBuffer(launch.maxOutput, supervision.allocate);
    this.#outputs = { stdout: output(), stderr: output() };
    this.ended = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  get settled(): boolean {
    return this.#settled;
  }

  get hasExited(): boolean {
    return this.#settled || this.#status !== undefined;
  }

  /** Whether the child will free what it holds without anyone's help. */
  get endsByItself(): boolean {
    return this.#alarm !== undefined;
  }

  started(running: Running): void {
    this.#running = running;
    // The child was stopped while its start was under way.
    if (this.#settled) return this.#dispose();
    const { timeoutMs, timed, onStart } = this.launch;
    if (timed) this.#stopTiming = this.#supervision.stopwatch.time(running.pid);
    if (timeoutMs !== Infinity) {
      this.#after(timeoutMs, () => {
        this.#timedOut = true;
        this.#terminate();
      });
    }
    this.redirects?.watch((stream) => this.#overflow(stream));
    if (this.#early) for (const action of this.#early.splice(0)) action(running);
    onStart?.();
  }

  failed(error: unknown): void {
    this.#settled = true;
    this.#reject(error);
  }

  output(stream: Stream, bytes: Buffer): void {
    if (this.#settled) return;
    const kept = this.#outputs[stream].append(bytes);
    if (kept.length < bytes.length) this.#overflow(stream);
    if (kept.length > 0) this.launch.onOutput?.(stream, kept);
  }

  drained(): void {
    this.#drained = true;
    if (this.#settled) this.#supervision.onResourcesFreed();
    else if (this.#status) this.#finish();
  }

  exited(status: ExitStatus, at: number): void {
    this.#status = status;
    this.#durationMs = Math.min(at, this.#stopTiming?.() ?? at) - (this.#running?.startedAt ?? at);
    if (this.#drained) this.#finish();
    else if (this.#sent === "SIGKILL") this.#after(LAST_OUTPUT_MS, () => this.#finish());
    // After SIGTERM the rest of the group keeps its whole second.
    else if (!this.#sent) this.#after(GRACE_MS, () => this.#endGracePeriod());
  }

  send(bytes: Uint8Array): void {
    this.#onceRunning((running) => running.send(bytes));
  }

  endInput(): void {
    this.#onceRunning((running) => running.endInput());
  }

  signal(name: string): void {
    this.#onceRunning((running) => running.signal(name));
  }

  inputMode(): InputMode {
    return this.#running?.inputMode() ?? "hidden";
  }

  stop(): void {
    if (this.#interrupt("SIGTERM")) this.#terminate();
  }

  kill(): void {
    if (this.#interrupt("SIGKILL")) this.#kill();
  }

  async release(): Promise<boolean> {
    if (!this.#settled) {
      this.kill();
      await this.ended;
    }
    if (!this.#running) return false;
    const any = this.#signalAll("SIGKILL");
    this.#dispose();
    return any;
  }

  /** Kills and frees everything before it returns, for a runner that cannot wait. */
  abandon(): void {
    this.kill();
    this.#finish();
    this.#dispose();
  }

  #onceRunning(action: (running: Running) => void): void {
    if (this.#settled || this.#status) return;
    if (this.#running) action(this.#running);
    else (this.#early ??= []).push(action);
  }

  /** Whether there is a process to signal. One that is still waiting is never started. */
  #interrupt(signal: string): boolean {
    if (!this.#status) this.#stopped = true;
    if (this.#running) return true;
    this.#status ??= { exitCode: null, signal };
    this.#finish();
    return false;
  }

  #overflow(stream: Stream): void {
    this.#overflowed ??= stream;
    this.#kill();
  }

  #terminate(): void {
    if (this.#sent) return;
    this.#sent = "SIGTERM";
    this.#signalAll("SIGTERM");
    // A suspended process acts on SIGTERM only once it runs again.
    this.#signalAll("SIGCONT");
    this.#after(TERM_TO_KILL_MS, () => this.#endGracePeriod());
  }

  #endGracePeriod(): void {
    if (this.#status) this.#leaked = true;
    if (this.launch.keepGroup && !this.#sent) this.#finish();
    else this.#kill();
  }

  #kill(): void {
    if (this.#sent === "SIGKILL") return;
    this.#sent = "SIGKILL";
    this.#signalAll("SIGKILL");
    this.#after(this.#status ? LAST_OUTPUT_MS : UNKILLABLE_MS, () => this.#finish());
  }

  /** Tells whether any process was alive. Jobs go first, or the group would be dying when counted. */
  #signalAll(signal: "SIGTERM" | "SIGCONT" | "SIGKILL"): boolean {
    if (!this.#running) return false;
    const alive = this.#supervision.sessions.signalJobs(this.#running, signal);
    const signalled = this.#running.signalGroup(signal);
    return alive ?? signalled;
  }

  #after(ms: number, action: () => void): void {
    this.#cancelAlarm();
    this.#alarm = this.#supervision.alarms.set(ms, () => {
      this.#alarm = undefined;
      action();
    });
  }

  #cancelAlarm(): void {
    this.#supervision.alarms.cancel(this.#alarm);
    this.#alarm = undefined;
  }

  #finish(): void {
    if (this.#settled) return;
    this.#settled = true;
    this.#resolve({
      exitCode: this.#status ? this.#status.exitCode : null,
      signal: this.#status ? this.#status.signal : "SIGKILL",
      stdout: this.#outputs.stdout.bytes,
      stderr: this.#outputs.stderr.bytes,
      durationMs: this.#durationMs,
      timedOut: this.#timedOut,
      leaked: this.#leaked,
      overflowed: this.#overflowed ?? this.redirects?.findOverflow() ?? null,
      stopped: this.#stopped,
    });
    if (this.#sent === "SIGTERM") this.#signalAll("SIGKILL");
    if (!this.launch.keepGroup || this.#sent) return this.#dispose();
    this.#cancelAlarm();
    this.#supervision.onResourcesFreed();
  }

  #dispose(): void {
    const running = this.#running;
    if (!running) return;
    this.#running = undefined;
    this.#cancelAlarm();
    running.signalGroup("SIGKILL");
    running.dispose();
    this.redirects?.close();
    this.#supervision.sessions.remember(running);
    this.#supervision.onDisposed(this);
  }
}
