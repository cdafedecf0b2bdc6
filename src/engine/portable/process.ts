import type { ChildProcess } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { defer, now } from "../../shared/clock.js";
import type { ExitStatus, Running, Stream, Watcher } from "../driver.js";
import type { InputMode, Launch } from "../engine.js";
import { readProcessStatus } from "../proc.js";
import { signalName, signalNumber, trySignal } from "../signals.js";
import { ProcessGroup } from "./process-group.js";
import { killTree } from "./windows.js";

type Subprocess = Pick<ChildProcess, "stdin" | "stdout" | "stderr" | "unref"> & NodeJS.EventEmitter;

/** The runner's ends of the streams, where they are not those that Node made. */
interface OwnStreams {
  connect(): Pick<Subprocess, "stdin" | "stdout" | "stderr">;
  close(): void;
}

export class PortableProcess implements Running {
  readonly pid: number;
  readonly startedAt: number;
  reapedAt: number = Infinity;
  readonly #subprocess: Subprocess;
  readonly #pipes: OwnStreams | undefined;
  readonly #streams: { stdin: Writable | null; stdout: Readable | null; stderr: Readable | null };
  #watcher: Watcher | undefined;
  #reading = 2;
  readonly #group: ProcessGroup;
  /** The signal behind an exit that Node reports as a code. */
  #fatalSignal: string | undefined;

  constructor(
    subprocess: Subprocess,
    pid: number,
    startedAt: number,
    pipes: OwnStreams | undefined,
    stdin: Launch["stdin"],
    watcher: Watcher,
  ) {
    this.pid = pid;
    this.#group = new ProcessGroup(pid);
    this.startedAt = startedAt;
    this.#subprocess = subprocess;
    this.#pipes = pipes;
    this.#watcher = watcher;
    this.#streams = pipes?.connect() ?? subprocess;
    // A program need not read its input.
    this.#streams.stdin?.on("error", () => {});
    this.#read("stdout");
    this.#read("stderr");
    subprocess.on("exit", (exitCode: number | null, signal: string | null) =>
      this.#exited({ exitCode, signal }),
    );
    if (stdin === "open") return;
    this.send(stdin);
    this.endInput();
  }

  send(bytes: Uint8Array): void {
    if (bytes.length > 0 && this.#streams.stdin?.writable) this.#streams.stdin.write(bytes);
  }

  endInput(): void {
    const { stdin } = this.#streams;
    if (stdin?.writable) stdin.end(() => stdin.destroy());
  }

  inputMode(): InputMode {
    return "hidden";
  }

  signal(name: string): void {
    const sent = this.reapedAt === Infinity && trySignal(this.pid, signalNumber(name) ?? name);
    if (sent && process.platform === "win32") this.#fatalSignal ??= name;
  }

  signalGroup(name: NodeJS.Signals): boolean {
    const reaped = this.reapedAt !== Infinity;
    if (process.platform === "win32") {
      const killed = !reaped && name !== "SIGCONT" && killTree(this.pid);
      if (killed) this.#fatalSignal ??= name;
      return killed;
    }
    return this.#group.signal(name);
  }

  dispose(): void {
    this.#watcher = undefined;
    this.reapedAt = Math.min(this.reapedAt, now());
    this.#closeStreams();
    this.#subprocess.unref();
  }

  #closeStreams(): void {
    for (const name of ["stdin", "stdout", "stderr"] as const) this.#streams[name]?.destroy();
    this.#pipes?.close();
  }

  #read(stream: Stream): void {
    const source = this.#streams[stream];
    let open = true;
    const ended = (): void => {
      if (!open) return;
      open = false;
      this.#noteFatalSignal();
      if (--this.#reading > 0) return;
      if (this.reapedAt !== Infinity) this.#closeStreams();
      this.#watcher?.drained();
    };
    source?.on("data", (bytes: Buffer) => this.#watcher?.output(stream, bytes));
    // A stream that is redirected or merged has no end here.
    if (source) source.on("end", ended).on("error", ended);
    else defer(ended);
  }

  /**
   * Node reports death by a signal that it cannot name as exit 0. A dying program's streams close just
   * before it can be reaped, so /proc usually still has the truth then.
   */
  #noteFatalSignal(): void {
    if (process.platform !== "linux" || this.reapedAt !== Infinity) return;
    const signal = (readProcessStatus(this.pid)?.waitStatus ?? 0) & 0x7f;
    if (signal >= 32 && signal <= 64) this.#fatalSignal = signalName(signal);
  }

  #exited(status: ExitStatus): void {
    this.reapedAt = now();
    if (process.platform !== "win32") this.#group.leaderReaped();
    if (this.#reading === 0) this.#closeStreams();
    else this.endInput();
    // A process that Windows terminates exits with 1.
    const signal = status.exitCode === (process.platform === "win32" ? 1 : 0) ? this.#fatalSignal : undefined;
    this.#watcher?.exited(signal === undefined ? status : { exitCode: null, signal }, this.reapedAt);
  }
}
