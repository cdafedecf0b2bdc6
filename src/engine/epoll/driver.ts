import { constants } from "node:os";
import { now } from "../../shared/clock.js";
import { chooseStreams, type Driver, type Running } from "../driver.js";
import { poolMayBeStuck } from "../pool.js";
import { signalNumber } from "../signals.js";
import { mayStartInPool, startUnderUmask, trackPooledStart } from "../umask.js";
import type { Connection, System } from "./connection.js";
import { Descriptors } from "./descriptors.js";
import { Exits } from "./exits.js";
import { type Libc, loadLibc } from "./libc.js";
import { Pipes } from "./pipes.js";
import { Poller } from "./poller.js";
import { Spawner } from "./spawn.js";
import { Terminal } from "./terminal.js";

const MADV_HUGEPAGE = 14;
const LARGEST_PAGE = 1 << 16;

/** Starts and watches processes by calling the C library. Throws where that cannot be loaded. */
export function openEpoll(): Driver {
  const libc = loadLibc();
  const spawner = new Spawner(libc);
  const system: System = { libc, descriptors: new Descriptors(libc), poller: new Poller(libc) };
  const exits = new Exits(libc, system.poller);
  return {
    name: "epoll",
    // Node's pool has four threads, and other work to do.
    startsAtOnce: 3,
    spawn(launch, watcher, spare, files) {
      const connection: Connection = launch.terminal
        ? new Terminal(system, launch.terminal, launch.stdin, spare)
        : new Pipes(system, launch.stdin, spare);
      // A pipe that the program is not given is closed with the others, and so ends at once.
      const streams = chooseStreams(connection.streams, launch, files);
      // The time is taken first, as the program may be well on its way before the runner runs again.
      const startedAt = now();
      let running: Running | undefined;
      const watch = (pid: number): Running => {
        running = toRunning(libc, exits, connection, pid, startedAt);
        connection.begin(watcher);
        exits.watch(pid, (status, at) => {
          connection.programExited();
          watcher.exited(status, at);
        });
        return running;
      };
      const undo = (error: unknown): never => {
        running?.signalGroup("SIGKILL");
        running?.dispose();
        connection.close();
        throw error;
      };
      // A start that the runner does not wait for is seen late, so one that is timed is waited for.
      if (
        (system.poller.busy || spawner.busy) &&
        !launch.timed &&
        mayStartInPool(launch) &&
        !poolMayBeStuck()
      )
        return trackPooledStart(spawner.spawnInPool(launch, streams)).then(watch).catch(undo);
      try {
        const started = startUnderUmask(launch, (masked) => watch(spawner.spawn(masked, streams)));
        return started instanceof Promise ? started.catch(undo) : started;
      } catch (error) {
        return undo(error);
      }
    },
    abandon: () => spawner.abandon(),
    getSession: (pid) => libc.getsid(pid),
    prepareMemory(buffer) {
      // Page faults are most of the cost of large output, and huge pages take 512 times fewer.
      const pages = buffer.subarray(Number(-libc.address(buffer) & BigInt(LARGEST_PAGE - 1)));
      libc.madvise(pages, pages.length - (pages.length % LARGEST_PAGE), MADV_HUGEPAGE);
    },
    close() {
      exits.close();
      system.poller.close();
    },
  };
}

/** The process stays unreaped until `dispose`, so its id is safe to signal for as long as it is in use. */
function toRunning(
  libc: Libc,
  exits: Exits,
  connection: Connection,
  pid: number,
  startedAt: number,
): Running {
  const running = {
    pid,
    startedAt,
    reapedAt: Infinity,
    send: (bytes: Uint8Array) => connection.send(bytes),
    endInput: () => connection.endInput(),
    inputMode: () => connection.inputMode(),
    signal: (name: string) => void libc.kill(pid, signalNumber(name) ?? 0),
    signalGroup: (name: NodeJS.Signals) => libc.kill(-pid, constants.signals[name]) === 0,
    dispose() {
      connection.close();
      running.reapedAt = now();
      exits.reap(pid);
    },
  };
  return running;
}
