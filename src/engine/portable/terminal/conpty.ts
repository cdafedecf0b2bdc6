import type { IPty } from "@lydell/node-pty";
import { now } from "../../../shared/clock.js";
import type { Running, Watcher } from "../../driver.js";
import type { InputMode, Launch } from "../../engine.js";
import { trySignal } from "../../signals.js";
import { killTree, windowsCommand } from "../windows.js";
import { loadLibrary } from "./library.js";

/** An inner part of the library. It is no public interface, which is why the library's version is pinned. */
interface Agent {
  readonly exitCode: number | undefined;
  readonly inSocket: { destroy(): void };
  readonly _conoutSocketWorker: { dispose(): void };
}

/** A program on a Windows pseudo-console. What arrives is the console's own drawing of the output. */
export class ConsoleTerminal implements Running {
  readonly pid: number;
  readonly startedAt: number = now();
  reapedAt: number = Infinity;
  readonly #pty: IPty;
  readonly #agent: Agent;
  #watcher: Watcher | undefined;
  #fatalSignal: string | undefined;
  #inLine = false;

  constructor(launch: Launch, { columns, rows }: NonNullable<Launch["terminal"]>, watcher: Watcher) {
    if (Object.values(launch.redirects ?? {}).some(Boolean))
      throw new Error("on Windows a terminal cannot go with a redirect. Drop one of them");
    const { file, args, verbatim } = windowsCommand(launch);
    const options = { cols: columns, rows, cwd: launch.cwd, env: { ...launch.env } };
    this.#pty = loadLibrary().spawn(file, verbatim ? args.join(" ") : [...args], options);
    this.#agent = (this.#pty as IPty & { _agent: Agent })._agent;
    this.pid = this.#pty.pid;
    this.#watcher = watcher;
    this.#pty.onData((text) => this.#watcher?.output("stdout", Buffer.from(text)));
    // The library reports the exit once the output has been read.
    this.#pty.onExit(({ exitCode }) => {
      this.reapedAt = now();
      this.#release();
      const signal = exitCode === 1 ? this.#fatalSignal : undefined;
      this.#watcher?.drained();
      this.#watcher?.exited(signal ? { exitCode: null, signal } : { exitCode, signal: null }, this.reapedAt);
    });
    if (launch.stdin === "open") return;
    this.send(launch.stdin);
    this.endInput();
  }

  /** A console's Enter key is CR. */
  send(bytes: Uint8Array): void {
    if (bytes.length === 0 || this.reapedAt !== Infinity) return;
    const keys = Buffer.from(bytes).toString().replace(/\r?\n/g, "\r");
    this.#inLine = !keys.endsWith("\r");
    this.#pty.write(keys);
  }

  /** Ctrl-Z ends the input only on a line of its own. */
  endInput(): void {
    this.send(Buffer.from(`${this.#inLine ? "\r" : ""}\x1a\r`));
  }

  /** A console's mode cannot be read from outside, and in this one an echo may or may not come. */
  inputMode(): InputMode {
    return "raw";
  }

  signal(name: string): void {
    if (this.#isRunning() && trySignal(this.pid, name)) this.#fatalSignal ??= name;
  }

  signalGroup(name: NodeJS.Signals): boolean {
    const killed = name !== "SIGCONT" && this.#isRunning() && killTree(this.pid);
    if (killed) this.#fatalSignal ??= name;
    return killed;
  }

  dispose(): void {
    this.#watcher = undefined;
    this.reapedAt = Math.min(this.reapedAt, now());
    this.#release();
  }

  /** The library leaves a thread and a pipe that keep Node alive, and its `kill` signals ids that may be stale. */
  #release(): void {
    this.#agent._conoutSocketWorker.dispose();
    this.#agent.inSocket.destroy();
  }

  #isRunning(): boolean {
    // The library reports an exit a second late, and meanwhile the id could become another's. Its agent knows at once.
    return this.reapedAt === Infinity && this.#agent.exitCode === undefined;
  }
}
