import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import type { Socket } from "node:net";
import { devNull } from "node:os";
import crossSpawn from "cross-spawn";
import { nextTurn, now } from "../../shared/clock.js";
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

/** Starts and watches Node's own child processes, on any platform. execa would cost more than the start itself. */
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
      requireDescriptors(spare);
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
  const own: readonly (number | "pipe" | Socket)[] = pipes?.theirs ?? [
    "pipe",
    merged?.theirs ?? "pipe",
    "pipe",
  ];
  const startedAt = now();
  const subprocess = crossSpawn(file, args, {
    argv0: naming.argv0,
    windowsVerbatimArguments: "verbatim" in naming,
    cwd: launch.cwd,
    // Node adds its own NODE_V8_COVERAGE unless the name is there.
    env: { NODE_V8_COVERAGE: undefined, ...launch.env },
    stdio: [...chooseStreams(own, launch, files)],
    // This starts a new session. On Windows it would mean a new console, and outliving the runner.
    detached: !windows,
    windowsHide: true,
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
  // Node throws some causes, and emits the others.
  throw (await once(subprocess, "error"))[0];
}

/** The limit on descriptors is above this, as one of this number has been opened. */
let highestOpened = 0;

/** The lowest free number is always given out, so the `spare` highest ones stay free if no start takes them. */
function requireDescriptors(spare: number): void {
  if (process.platform === "win32") return;
  fillStandardStreams();
  const opened: number[] = [];
  const open = (count: number): number => {
    for (let left = count; left > 0; left--) opened.push(openSync(devNull, "r"));
    return opened.at(-1) ?? 0;
  };
  try {
    if (open(DESCRIPTORS_TO_START) + spare > highestOpened) highestOpened = open(spare);
  } finally {
    for (const fd of opened) closeSync(fd);
  }
}
