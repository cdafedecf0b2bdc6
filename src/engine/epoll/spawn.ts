import { constants } from "node:fs";
import type { Launch } from "../engine.js";
import { failure, type Libc } from "./libc.js";

const [SETSIGDEF, SETSIGMASK, SETSID] = [0x04, 0x08, 0x80];
const SIGSET_SIZE = 128;
const SIGKILL = 9;
/** How long `abandon` waits for a process id. No start takes so long, so only a failed one is given up. */
const LAST_START_MS = 250;

type Streams = readonly (number | string)[];

/** The memory that one call of `posix_spawn` uses. */
interface Slot {
  /** An opaque `posix_spawn_file_actions_t`, which takes 80 bytes in glibc and musl. */
  readonly actions: Uint8Array;
  /** The process id, which is zero until the program runs. */
  readonly pid: Int32Array;
}

/** Starts programs, each as the leader of a new session, on three streams: descriptors, or a terminal's path. */
export class Spawner {
  readonly #libc: Libc;
  /** An opaque `posix_spawnattr_t`, which takes 336 bytes in glibc and musl. */
  readonly #attributes = new Uint8Array(1024);
  readonly #free: Slot[] = [];
  readonly #underWay = new Set<Slot>();

  constructor(libc: Libc) {
    this.#libc = libc;
    const attributes = this.#attributes;
    check(libc.posix_spawnattr_init(attributes));
    check(libc.posix_spawnattr_setflags(attributes, SETSIGDEF | SETSIGMASK | SETSID));
    // Node ignores SIGPIPE, which a child would inherit. sigfillset would leave out libc's own signals,
    // and glibc would then start the child with those ignored.
    check(libc.posix_spawnattr_setsigdefault(attributes, new Uint8Array(SIGSET_SIZE).fill(0xff)));
    check(libc.posix_spawnattr_setsigmask(attributes, new Uint8Array(SIGSET_SIZE)));
  }

  /** Whether a start is under way. */
  get busy(): boolean {
    return this.#underWay.size > 0;
  }

  /** Gives the process's id. */
  spawn(launch: Launch, streams: Streams): number {
    const slot = this.#takeSlot();
    return this.#conclude(slot, this.#libc.posix_spawn(...this.#prepare(slot, launch, streams)));
  }

  /**
   * Spawns on a thread of Node's pool. The call blocks until the program has had a core and has called `exec`,
   * which on a busy machine is most of a short test's time, and the runner has other tests to judge meanwhile.
   */
  async spawnInPool(launch: Launch, streams: Streams): Promise<number> {
    const slot = this.#takeSlot();
    const parameters = this.#prepare(slot, launch, streams);
    const errno = await new Promise<number>((resolve, reject) => {
      this.#libc.posix_spawn.async(...parameters, (error, result) =>
        error ? reject(error) : resolve(result),
      );
      this.#underWay.add(slot);
    });
    return this.#conclude(slot, errno);
  }

  /** Kills the programs whose start is under way, for a runner that cannot wait to be told of them. */
  abandon(): void {
    let waited = 0;
    for (const { pid } of this.#underWay) {
      while (Atomics.wait(pid, 0, 0, 1) === "timed-out" && waited++ < LAST_START_MS);
      if (pid[0]) this.#libc.kill(-readPid(pid), SIGKILL);
    }
  }

  #takeSlot(): Slot {
    return (
      this.#free.pop() ?? { actions: new Uint8Array(256), pid: new Int32Array(new SharedArrayBuffer(4)) }
    );
  }

  #prepare(
    { actions, pid }: Slot,
    { file, argv0, args, env, cwd }: Launch,
    streams: Streams,
  ): Parameters<Libc["posix_spawn"]> {
    const libc = this.#libc;
    const variables: (string | null)[] = [];
    for (const name in env) variables.push(`${name}=${env[name]}`);
    variables.push(null);
    check(libc.posix_spawn_file_actions_init(actions));
    try {
      streams.forEach((from, to) => {
        const first = streams.indexOf(from);
        if (typeof from === "number") check(libc.posix_spawn_file_actions_adddup2(actions, from, to));
        else if (first < to) check(libc.posix_spawn_file_actions_adddup2(actions, first, to));
        // The first terminal that a session's leader opens becomes its controlling terminal.
        else check(libc.terminal().posix_spawn_file_actions_addopen(actions, to, from, constants.O_RDWR, 0));
      });
      check(libc.posix_spawn_file_actions_addchdir_np(actions, cwd));
    } catch (error) {
      libc.posix_spawn_file_actions_destroy(actions);
      throw error;
    }
    pid[0] = 0;
    return [pid, file, actions, this.#attributes, [argv0, ...args, null], variables];
  }

  #conclude(slot: Slot, errno: number): number {
    this.#libc.posix_spawn_file_actions_destroy(slot.actions);
    this.#underWay.delete(slot);
    this.#free.push(slot);
    check(errno);
    return readPid(slot.pid);
  }
}

function readPid(cell: Int32Array): number {
  const pid = cell[0] ?? 0;
  // Signals to the group of id 0 would reach the runner's own.
  if (pid <= 1) throw new Error("posix_spawn gave no process id");
  return pid;
}

/** The `posix_spawn` calls return the error's number, and leave errno alone. */
function check(errno: number): void {
  if (errno !== 0) throw failure("posix_spawn", errno);
}
