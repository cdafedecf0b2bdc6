import { accessSync, closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { ReadStream } from "node:tty";
import { now, startTimeout, stopTimeout } from "../../../shared/clock.js";
import { errorCode, orUndefined } from "../../../shared/errors.js";
import { type Running, systemError, type Watcher } from "../../driver.js";
import type { InputMode, Launch } from "../../engine.js";
import { signalName, signalNumber, trySignal } from "../../signals.js";
import { type Keyboard, Typist } from "../../typist.js";
import { ProcessGroup } from "../process-group.js";
import { chooseWords } from "./command.js";
import { loadAddon } from "./library.js";
import { INITIAL, readSettings, type Settings } from "./settings.js";

/** Linux refuses a longer argument or variable. */
const LONGEST_WORD = 128 * 1024 - 1;
const RETRY_MS = 1;

/** A program on a pseudo-terminal, on Linux or macOS. */
export class UnixTerminal implements Running, Keyboard {
  readonly pid: number;
  readonly startedAt: number = now();
  reapedAt: number = Infinity;
  /** Each check starts a process. */
  readonly modeCheckMs: number = 100;
  readonly #master: number;
  readonly #stream: ReadStream;
  readonly #group: ProcessGroup;
  readonly #typist: Typist;
  /** The slave side is held while the program runs, as that may close its streams and open /dev/tty later. */
  #slave: number | undefined;
  #watcher: Watcher | undefined;
  #settings: Settings | undefined = INITIAL;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(launch: Launch, size: NonNullable<Launch["terminal"]>, watcher: Watcher) {
    const { fd, pid, pty } = fork(launch, size, (exitCode, signal) => this.#exited(exitCode, signal));
    this.pid = pid;
    this.#master = fd;
    this.#watcher = watcher;
    this.#group = new ProcessGroup(pid);
    this.#slave = orUndefined(() => openSync(pty, constants.O_RDWR | constants.O_NOCTTY));
    this.#stream = new ReadStream(fd)
      .on("data", (bytes: Buffer) => this.#watcher?.output("stdout", bytes))
      .on("end", () => this.#drain())
      // Linux ends the output with EIO.
      .on("error", () => this.#ended());
    this.#typist = new Typist(this, launch.stdin);
    this.#typist.type();
    this.#settings = undefined;
  }

  send(bytes: Uint8Array): void {
    this.#typist.send(bytes);
  }

  endInput(): void {
    this.#typist.endInput();
  }

  inputMode(): InputMode {
    const { echo, byLine } = this.readMode();
    return echo ? "echo" : byLine ? "hidden" : "raw";
  }

  readMode(): Settings {
    if (this.#slave === undefined) return { ...INITIAL, echo: false };
    // One answer serves all that is typed in one go.
    if (!this.#settings) void Promise.resolve().then(() => (this.#settings = undefined));
    return (this.#settings ??= readSettings(this.#slave));
  }

  /** Node's own stream would block the whole runner while the terminal is full. */
  write(keys: Uint8Array[]): void {
    try {
      for (let bytes = keys[0]; bytes && !this.#stream.destroyed; bytes = keys[0]) {
        const count = writeSync(this.#master, bytes);
        if (count < bytes.length) return void (keys[0] = bytes.subarray(count));
        keys.shift();
      }
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") keys.length = 0;
    }
  }

  wantRoom(wanted: boolean): void {
    stopTimeout(this.#retry);
    if (wanted) this.#retry = startTimeout(() => this.#typist.type(), RETRY_MS);
  }

  signal(name: string): void {
    if (this.reapedAt === Infinity) trySignal(this.pid, signalNumber(name) ?? name);
  }

  signalGroup(name: NodeJS.Signals): boolean {
    return this.#group.signal(name);
  }

  dispose(): void {
    this.#watcher = undefined;
    this.reapedAt = Math.min(this.reapedAt, now());
    this.#ended();
  }

  #exited(exitCode: number, signal: number): void {
    this.reapedAt = now();
    this.#group.leaderReaped();
    this.#releaseSlave();
    const status = signal ? { exitCode: null, signal: signalName(signal) } : { exitCode, signal: null };
    this.#watcher?.exited(status, this.reapedAt);
  }

  /** Node takes a short read after a hang-up for the end, but a terminal gives its output a little at a time. */
  #drain(): void {
    const buffer = Buffer.allocUnsafe(65_536);
    const read = (): number => (this.#closed ? 0 : (orUndefined(() => readSync(this.#master, buffer)) ?? 0));
    for (let count = read(); count > 0; count = read())
      this.#watcher?.output("stdout", buffer.subarray(0, count));
    this.#ended();
  }

  #ended(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#typist.close();
    stopTimeout(this.#retry);
    this.#releaseSlave();
    this.#stream.destroy();
    this.#watcher?.drained();
  }

  #releaseSlave(): void {
    this.#typist.programExited();
    if (this.#slave !== undefined) closeSync(this.#slave);
    this.#slave = undefined;
  }
}

/** The library reports a failed `exec` as exit 1, so what can be foreseen of one is checked first. */
function fork(
  launch: Launch,
  { columns, rows }: NonNullable<Launch["terminal"]>,
  exited: (exitCode: number, signal: number) => void,
): { fd: number; pid: number; pty: string } {
  const { addon, helper } = loadAddon();
  const [file = "", ...args] = chooseWords(launch);
  const env = Object.entries(launch.env).map(([name, value]) => `${name}=${value}`);
  accessSync(`${launch.cwd}/.`, constants.X_OK);
  if (
    process.platform === "linux" &&
    [...args, ...env].some((word) => Buffer.byteLength(word) > LONGEST_WORD)
  )
    throw systemError("E2BIG", "spawn");
  try {
    return addon.fork(file, args, env, launch.cwd, columns, rows, -1, -1, true, helper, exited);
  } catch {
    // The library does not say why. Descriptors have been checked, which leaves terminals and processes.
    throw systemError("EAGAIN", "forkpty");
  }
}
