import { constants } from "node:os";
import { systemError } from "../driver.js";
import { type Koffi, loadKoffi } from "./koffi.js";

type Pointer = ArrayBufferView | null;
type Words = readonly (string | null)[];

/** koffi can also make a call on a thread of Node's pool. */
interface Call<Given extends unknown[]> {
  (...given: Given): number;
  async(...given: [...Given, done: (error: Error | null, result: number) => void]): void;
}

interface Calls {
  madvise(start: Pointer, size: number, advice: number): number;
  pipe2(fds: Pointer, flags: number): number;
  close(fd: number): number;
  mkdir(path: string, mode: number): number;
  rmdir(path: string): number;
  dup2(from: number, to: number): number;
  read(fd: number, buffer: Pointer, size: number): number;
  write(fd: number, buffer: Pointer, size: number): number;
  fcntl(fd: number, command: number, argument: number): number;
  getrlimit(resource: number, limits: Pointer): number;
  getsid(pid: number): number;
  _exit(status: number): never;
  kill(pid: number, signal: number): number;
  waitid(type: number, id: number, info: Pointer, options: number): number;
  syscall(number: number, first: number, second: number): number;
  epoll_create1(flags: number): number;
  epoll_ctl(epoll: number, operation: number, fd: number, event: Pointer): number;
  epoll_wait(epoll: number, events: Pointer, count: number, timeout: number): number;
  posix_spawn: Call<
    [pid: Pointer, file: string, actions: Pointer, attributes: Pointer, argv: Words, env: Words]
  >;
  posix_spawnattr_init(attributes: Pointer): number;
  posix_spawnattr_setflags(attributes: Pointer, flags: number): number;
  posix_spawnattr_setsigdefault(attributes: Pointer, signals: Pointer): number;
  posix_spawnattr_setsigmask(attributes: Pointer, signals: Pointer): number;
  posix_spawn_file_actions_init(actions: Pointer): number;
  posix_spawn_file_actions_destroy(actions: Pointer): number;
  posix_spawn_file_actions_adddup2(actions: Pointer, from: number, to: number): number;
  posix_spawn_file_actions_addchdir_np(actions: Pointer, path: string): number;
}

interface TerminalCalls {
  ioctl(fd: number, request: number, argument: Pointer): number;
  posix_spawn_file_actions_addopen(
    actions: Pointer,
    fd: number,
    path: string,
    flags: number,
    mode: number,
  ): number;
}

export interface Libc extends Calls {
  readonly errno: Koffi["errno"];
  readonly address: Koffi["address"];
  readonly poll: Koffi["node"]["poll"];
  /** Gives the calls that a terminal needs, which are bound on first use. */
  readonly terminal: () => TerminalCalls;
}

/** A signature lists the C type of the result, and then those of the parameters. */
type Signatures<Functions> = Record<keyof Functions, readonly [string, ...string[]]>;

// fcntl, ioctl and syscall are variadic, but Linux passes integers and pointers the same way to either kind.
const CALLS: Signatures<Calls> = {
  madvise: ["int", "void *", "size_t", "int"],
  pipe2: ["int", "void *", "int"],
  close: ["int", "int"],
  mkdir: ["int", "str", "unsigned int"],
  rmdir: ["int", "str"],
  dup2: ["int", "int", "int"],
  read: ["long", "int", "void *", "size_t"],
  write: ["long", "int", "void *", "size_t"],
  fcntl: ["int", "int", "int", "long"],
  getrlimit: ["int", "int", "void *"],
  getsid: ["int", "int"],
  _exit: ["void", "int"],
  kill: ["int", "int", "int"],
  waitid: ["int", "int", "int", "void *", "int"],
  syscall: ["long", "long", "long", "long"],
  epoll_create1: ["int", "int"],
  epoll_ctl: ["int", "int", "int", "int", "void *"],
  epoll_wait: ["int", "int", "void *", "int", "int"],
  posix_spawn: ["int", "void *", "str", "void *", "void *", "str *", "str *"],
  posix_spawnattr_init: ["int", "void *"],
  posix_spawnattr_setflags: ["int", "void *", "short"],
  posix_spawnattr_setsigdefault: ["int", "void *", "void *"],
  posix_spawnattr_setsigmask: ["int", "void *", "void *"],
  posix_spawn_file_actions_init: ["int", "void *"],
  posix_spawn_file_actions_destroy: ["int", "void *"],
  posix_spawn_file_actions_adddup2: ["int", "void *", "int", "int"],
  // This call exists since glibc 2.29 and musl 1.1.24.
  posix_spawn_file_actions_addchdir_np: ["int", "void *", "str"],
};

const TERMINAL_CALLS: Signatures<TerminalCalls> = {
  ioctl: ["int", "int", "unsigned long", "void *"],
  posix_spawn_file_actions_addopen: ["int", "void *", "int", "str", "int", "unsigned int"],
};

let loaded: Libc | undefined;

/** The C library that Node itself runs on. The constants and layouts here are those of x86-64 and arm64. */
export function loadLibc(): Libc {
  if (loaded) return loaded;
  if (process.platform !== "linux" || (process.arch !== "x64" && process.arch !== "arm64")) {
    throw new Error(`it needs Linux on x64 or arm64, and this is ${process.platform} on ${process.arch}`);
  }
  const koffi = loadKoffi();
  const library = koffi.load(null);
  const bind = <Functions>(signatures: Signatures<Functions>): Functions => {
    const entries = Object.entries<readonly [string, ...string[]]>(signatures);
    return Object.fromEntries(
      entries.map(([name, [result, ...parameters]]) => [name, library.func(name, result, parameters)]),
    ) as Functions;
  };
  let terminal: TerminalCalls | undefined;
  return (loaded = {
    ...bind<Calls>(CALLS),
    errno: () => koffi.errno(),
    address: (buffer) => koffi.address(buffer),
    poll: (fd, events, callback) => koffi.node.poll(fd, events, callback),
    terminal: () => (terminal ??= bind<TerminalCalls>(TERMINAL_CALLS)),
  });
}

/** Gives nothing until something has needed the library, and nothing where it cannot be loaded. */
export function getLoadedLibc(): Libc | undefined {
  return loaded;
}

const errnoNames = new Map<number, string>();

export function nameErrno(errno: number): string {
  const name =
    errnoNames.get(errno) ??
    Object.entries(constants.errno).find(([, value]) => value === errno)?.[0] ??
    `errno ${errno}`;
  errnoNames.set(errno, name);
  return name;
}

export function failure(call: string, errno: number): Error {
  return systemError(nameErrno(errno), call);
}

/** Whether the last call failed for a passing reason, and may be tried again. */
export function shouldRetry(libc: Libc): boolean {
  const errno = libc.errno();
  return errno === constants.errno.EAGAIN || errno === constants.errno.EINTR;
}
