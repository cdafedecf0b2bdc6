import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export interface PollHandle {
  ref(): void;
  unref(): void;
  close(): void;
}

export interface Koffi {
  load(path: null): { func(name: string, result: string, parameters: readonly string[]): unknown };
  errno(): number;
  address(buffer: Uint8Array): bigint;
  /** `node.poll` is undocumented, which is why koffi's version is pinned. */
  node: { poll(fd: number, events: { readable: true }, callback: () => void): PollHandle };
}

const RTLD_LAZY = 1;

export function loadKoffi(): Koffi {
  const require = createRequire(import.meta.url);
  const koffi = loadBinary(require) as Koffi;
  // Node unloads an addon with the worker thread that loaded it, and would then call into it to finish
  // closing the poll handle. A reference that is never given back keeps it in memory.
  const dlopen = koffi.load(null).func("dlopen", "void *", ["str", "int"]) as (
    file: string,
    flags: number,
  ) => unknown;
  for (const file in require.cache) if (file.endsWith("/koffi.node")) dlopen(file, RTLD_LAZY);
  return koffi;
}

/**
 * argvet depends on the packages of koffi's binaries, and not on `koffi`. That one adds nothing that we use, and has
 * an install script, over which pnpm refuses to install.
 */
function loadBinary(require: NodeJS.Require): unknown {
  const name = `@koromix/koffi-linux-${process.arch}`;
  try {
    const libc = readFileSync("/proc/self/maps", "utf8").includes("/ld-musl-") ? "musl" : "linux";
    return require(`${name}/${libc}_${process.arch}/koffi.node`);
  } catch {
    // The package's index takes longer, as it reads Node's executable to choose the binary.
    return require(name);
  }
}
