import { spawn } from "node:child_process";
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { errorCode } from "../../shared/errors.js";
import { systemError } from "../driver.js";

const O_PATH = 0x200000;
const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
/** A stage of a pipeline that keeps its pipe as 5, tells its id and waits for the end of the shell's input. */
const STAGE = '{ read -r id rest </proc/self/stat; echo "$id" >&4; read -r rest <&3; } 5<&0';
const PIPELINE = `exec 3<&0 4>&1; : | ${STAGE} | ${STAGE} | ${STAGE}`;

export interface StandardPipes {
  /** The program's ends of the three pipes. */
  readonly theirs: readonly number[];
  /** Closes the program's ends here, and gives ours. */
  connect(): { stdin: Socket; stdout: Socket; stderr: Socket };
  close(): void;
}

/**
 * Real pipes for Linux, where a program cannot open /dev/stdin on the sockets that Node calls pipes.
 *
 * Node cannot make a pipe, and a named one will not do: opening it blocks once its writer has gone. So a
 * shell makes them, and each is kept by an O_PATH descriptor, which counts as neither reader nor writer
 * and through which /proc opens new ends. A pipe is used again only when no process has an end of it.
 */
export class PipeSupply {
  readonly #idle: number[] = [];
  #available = process.platform === "linux";
  #proven = false;

  /** Gives three pipes, or `undefined` where none can be made and Node's sockets have to do. */
  async take(): Promise<StandardPipes | undefined> {
    const anchors: number[] = [];
    const ends: number[] = [];
    const close = (): void => {
      for (const fd of ends.splice(0)) closeSync(fd);
      this.#idle.unshift(...anchors.splice(0));
    };
    try {
      while (this.#available && anchors.length < 3) {
        const anchor = this.#idle.pop();
        if (anchor === undefined) anchors.push(...(await makePipes()));
        else if (isUnused(anchor)) anchors.push(anchor);
        else closeSync(anchor);
      }
      if (!this.#available) return undefined;
      this.#idle.push(...anchors.splice(3));
      anchors.forEach((anchor, index) => {
        for (const mode of index === 0 ? [O_RDONLY, O_WRONLY] : [O_WRONLY, O_RDONLY])
          ends.push(openEnd(anchor, mode));
      });
    } catch (error) {
      close();
      if (["EMFILE", "ENFILE", "EAGAIN"].includes(errorCode(error) ?? "")) throw error;
      // A shell that made pipes before has run out of processes.
      if (this.#proven) throw systemError("EAGAIN", "pipe");
      this.#available = false;
      return undefined;
    }
    this.#proven = true;
    const theirs = ends.filter((_, index) => index % 2 === 0);
    return {
      theirs,
      connect() {
        const [, stdin, , stdout, , stderr] = ends.splice(0);
        for (const fd of theirs) closeSync(fd);
        const socket = (fd = -1): Socket =>
          new Socket({ fd, readable: fd !== stdin, writable: fd === stdin });
        return { stdin: socket(stdin), stdout: socket(stdout), stderr: socket(stderr) };
      },
      close: () => {
        close();
        // Idle pipes must not use up the descriptors that a waiting program needs.
        for (const anchor of this.#idle.splice(12)) closeSync(anchor);
      },
    };
  }

  close(): void {
    for (const anchor of this.#idle.splice(0)) closeSync(anchor);
  }
}

function openEnd(anchor: number, flags: number): number {
  return openSync(`/proc/self/fd/${anchor}`, flags);
}

/** With no reader a write is refused, and with no writer a read finds the end. */
function isUnused(anchor: number): boolean {
  const attempt = (
    mode: number,
    action: (fd: number, byte: Buffer) => number,
  ): number | string | undefined => {
    const fd = openEnd(anchor, mode | O_NONBLOCK);
    try {
      return action(fd, Buffer.alloc(1));
    } catch (error) {
      return errorCode(error);
    } finally {
      closeSync(fd);
    }
  };
  // An empty write is not refused, so a process that kept a test's input may be sent one byte more.
  return attempt(O_WRONLY, writeSync) === "EPIPE" && attempt(O_RDONLY, readSync) === 0;
}

function makePipes(): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const shell = spawn("/bin/sh", ["-c", PIPELINE], {
      stdio: ["pipe", "pipe", "ignore"],
      env: {},
      detached: true,
    });
    const anchors: number[] = [];
    let ids = "";
    shell.on("error", reject);
    shell.stdout?.on("data", (text: Buffer) => {
      ids += text.toString();
      if (!/^(?:\d+\n){3}$/.test(ids)) return;
      try {
        for (const id of ids.trim().split("\n")) anchors.push(openSync(`/proc/${id}/fd/5`, O_PATH));
      } catch (error) {
        reject(error);
      }
      shell.stdin.destroy();
    });
    // The stages outlive a shell that could not start them all, and would wait for ever.
    shell.on("exit", () => shell.stdin?.destroy());
    shell.on("close", () => {
      if (anchors.length === 3) return resolve(anchors);
      for (const anchor of anchors) closeSync(anchor);
      reject(new Error("the shell made no pipes"));
    });
  });
}
