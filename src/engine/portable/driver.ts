import { closeSync, openSync } from "node:fs";
import { devNull } from "node:os";
import { execa } from "execa";
import { nextTurn, now } from "../../shared/clock.js";
import { errorCode } from "../../shared/errors.js";
import {
  chooseStreams,
  type Driver,
  fillStandardStreams,
  type Running,
  type StreamFiles,
  systemError,
  type Watcher,
} from "../driver.js";
import type { Launch } from "../engine.js";
import { diagnoseProgram } from "../executable/program-file.js";
import { startUnderUmask } from "../umask.js";
import { hasRegisteredFormat } from "./binfmt.js";
import { PipeSupply, type StandardPipes } from "./pipe-supply.js";
import { PortableProcess } from "./process.js";
import { makeSocketPair, type SocketPair } from "./socket-pair.js";
import { windowsCommand } from "./windows.js";

/** Starts and watches processes through execa, on any platform. */
export function openPortable(): Driver {
  const supply = new PipeSupply();
  return {
    name: "portable",
    startsAtOnce: 1,
    async spawn(launch, watcher, spare, files) {
      // Node would hand a file that the system refuses to /bin/sh, or on Windows to cmd.exe.
      if (diagnoseProgram(launch.file, launch.cwd) !== undefined && !hasRegisteredFormat(launch.file)) {
        throw systemError("ENOEXEC", "spawn");
      }
      requireDescriptors(spare + DESCRIPTORS_TO_START);
      if (launch.terminal) return startOnTerminal(launch, launch.terminal, watcher);
      const pipes = await supply.take();
      let merged: SocketPair | undefined;
      try {
        if (launch.mergeOutput && !pipes && files?.[1] === undefined) merged = await makeSocketPair();
        // Node reaps at the end of its poll phase. From outside that phase, a quick program's streams are
        // seen to close first, while /proc can still tell what killed it.
        await nextTurn();
        return await startUnderUmask(launch, (masked) => spawn(masked, watcher, { pipes, files, merged }));
      } catch (error) {
        pipes?.close();
        merged?.ours.destroy();
        throw error;
      } finally {
        merged?.theirs.destroy();
      }
    },
    close: () => supply.close(),
  };
}

async function startOnTerminal(
  launch: Launch,
  size: NonNullable<Launch["terminal"]>,
  watcher: Watcher,
): Promise<Running> {
  const Terminal =
    process.platform === "win32"
      ? (await import("./terminal/conpty.js")).ConsoleTerminal
      : (await import("./terminal/unix.js")).UnixTerminal;
  return startUnderUmask(launch, (masked) => new Terminal(masked, size, watcher));
}

/** Node leaks what it had opened when it runs out of descriptors halfway through a start. */
const DESCRIPTORS_TO_START = 16;

interface Streams {
  readonly pipes: StandardPipes | undefined;
  readonly files: StreamFiles | undefined;
  readonly merged: SocketPair | undefined;
}

async function spawn(launch: Launch, watcher: Watcher, { pipes, files, merged }: Streams): Promise<Running> {
  const windows = process.platform === "win32";
  const { file, args, ...naming } = windows ? windowsCommand(launch) : launch;
  const own: readonly unknown[] = pipes?.theirs ?? ["pipe", merged?.theirs ?? "pipe", "pipe"];
  const startedAt = now();
  const subprocess = execa(file, args, {
    argv0: naming.argv0,
    windowsVerbatimArguments: "verbatim" in naming,
    cwd: launch.cwd,
    // Node adds its own NODE_V8_COVERAGE unless the name is there.
    env: { NODE_V8_COVERAGE: undefined, ...launch.env },
    extendEnv: false,
    // execa's types allow only small descriptors.
    stdio: chooseStreams(own, launch, files) as [3, 4, 5],
    // This starts a new session. On Windows it would mean a new console, and outliving the runner.
    detached: !windows,
    buffer: false,
    encoding: "buffer",
    cleanup: false,
    reject: false,
  });
  if (subprocess.pid !== undefined) {
    const ours =
      pipes ??
      (merged && {
        connect: () => ({ stdin: subprocess.stdin, stdout: merged.ours, stderr: null }),
        close() {},
      });
    return new PortableProcess(subprocess, subprocess.pid, startedAt, ours, launch.stdin, watcher);
  }
  const { cause, shortMessage } = await subprocess;
  throw errorCode(cause) === undefined ? new Error(shortMessage) : cause;
}

function requireDescriptors(count: number): void {
  if (process.platform === "win32") return;
  fillStandardStreams();
  const opened: number[] = [];
  try {
    while (opened.length < count) opened.push(openSync(devNull, "r"));
  } finally {
    for (const fd of opened) closeSync(fd);
  }
}
