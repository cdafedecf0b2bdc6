import type { Worker } from "node:worker_threads";
import { hasProc } from "../proc.js";

/** This thread notes when each process is first seen dead. It is text, as a bundle has no file for it. */
const THREAD = `
const { readFileSync } = require("node:fs");
require("node:worker_threads").parentPort.on("message", ({ pid, exitedAt }) => {
  const poll = () => {
    try {
      const text = readFileSync("/proc/" + pid + "/stat", "utf8");
      const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
      if (fields[0] === "Z" && fields[17] === "1") exitedAt[0] = process.uptime() * 1000;
      else if (exitedAt[0] === Infinity) setTimeout(poll, 4);
    } catch {}
  };
  poll();
});`;

/**
 * Times exits from another thread. The system keeps no record of when a process exited, so an exit
 * during a slow predicate would otherwise seem to come when the predicate returns. Linux only.
 */
export class Stopwatch {
  #thread: Worker | undefined;
  #failed = false;

  /** Gives a function that ends the timing, and tells when the exit was seen: `Infinity` if it was not. */
  time(pid: number): () => number {
    const exitedAt = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
    (this.#thread ??= this.#startThread())?.postMessage({ pid, exitedAt });
    return () => {
      const at = exitedAt[0] ?? Infinity;
      exitedAt[0] = 0;
      return at;
    };
  }

  async close(): Promise<void> {
    await this.#thread?.terminate();
  }

  /** Without the thread a duration can only be too long, so its failure is no error. */
  #startThread(): Worker | undefined {
    if (this.#failed || !hasProc()) return undefined;
    try {
      const { Worker } = process.getBuiltinModule("node:worker_threads");
      const thread = new Worker(THREAD, { eval: true, execArgv: [], env: {}, stdout: true, stderr: true });
      thread.on("error", () => {}).unref();
      return thread;
    } catch {
      this.#failed = true;
      return undefined;
    }
  }
}
