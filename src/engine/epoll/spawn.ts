import { constants } from "node:fs";
import type { Launch } from "../engine.js";
import { failure, type Libc } from "./libc.js";

const [SETSIGDEF, SETSIGMASK, SETSID] = [0x04, 0x08, 0x80];
const SIGSET_SIZE = 128;

/** Starts a program as the leader of a new session, on three descriptors or on the terminal at a path. */
export type Spawn = (launch: Launch, streams: readonly number[] | string) => number;

export function prepareSpawn(libc: Libc): Spawn {
  // Both are opaque: 336 and 80 bytes in glibc and musl.
  const attributes = new Uint8Array(1024);
  const actions = new Uint8Array(256);
  const pid = new Int32Array(new ArrayBuffer(4));
  // These calls return the error's number, and leave errno alone.
  const check = (errno: number): void => {
    if (errno !== 0) throw failure("posix_spawn", errno);
  };

  check(libc.posix_spawnattr_init(attributes));
  check(libc.posix_spawnattr_setflags(attributes, SETSIGDEF | SETSIGMASK | SETSID));
  // Node ignores SIGPIPE, which a child would inherit. sigfillset would leave out libc's own signals,
  // and glibc would then start the child with those ignored.
  check(libc.posix_spawnattr_setsigdefault(attributes, new Uint8Array(SIGSET_SIZE).fill(0xff)));
  check(libc.posix_spawnattr_setsigmask(attributes, new Uint8Array(SIGSET_SIZE)));

  return ({ file, argv0, args, env, cwd }, streams) => {
    const variables: (string | null)[] = [];
    for (const name in env) variables.push(`${name}=${env[name]}`);
    variables.push(null);
    check(libc.posix_spawn_file_actions_init(actions));
    try {
      if (typeof streams === "string") {
        // The first terminal that a session's leader opens becomes its controlling terminal.
        check(libc.terminal().posix_spawn_file_actions_addopen(actions, 0, streams, constants.O_RDWR, 0));
        for (const fd of [1, 2]) check(libc.posix_spawn_file_actions_adddup2(actions, 0, fd));
      } else {
        streams.forEach((from, to) => check(libc.posix_spawn_file_actions_adddup2(actions, from, to)));
      }
      check(libc.posix_spawn_file_actions_addchdir_np(actions, cwd));
      check(libc.posix_spawn(pid, file, actions, attributes, [argv0, ...args, null], variables));
      const started = pid[0] ?? 0;
      // Signals to the group of id 0 would reach the runner's own.
      if (started <= 1) throw new Error("posix_spawn gave no process id");
      return started;
    } finally {
      libc.posix_spawn_file_actions_destroy(actions);
    }
  };
}
