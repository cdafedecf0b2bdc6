import { existsSync } from "node:fs";

/** Maps ELF's `e_machine` to the names of `process.arch`. */
const MACHINES: Readonly<Record<number, string>> = {
  3: "ia32",
  8: "mips",
  20: "ppc",
  21: "ppc64",
  22: "s390x",
  40: "arm",
  62: "x64",
  183: "arm64",
  243: "riscv64",
  258: "loong64",
};
const ALSO_RUNS: Readonly<Record<string, string>> = { x64: "ia32", arm64: "arm", ppc64: "ppc" };
const PT_INTERP = 3;

export function isElf(head: Buffer): boolean {
  return head.toString("latin1", 0, 4) === "\x7FELF";
}

/** Why a binary that starts with these bytes would not run here, and the cure. */
export function diagnoseElf(head: Buffer): string | undefined {
  const damaged = "it is a damaged or incomplete binary. Build it again";
  if (head.length < 64) return damaged;
  const wide = head[4] === 2;
  const little = head[5] !== 2;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const half = (at: number): number => view.getUint16(at, little);
  const word = (at: number): number =>
    wide ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little);

  const machine = MACHINES[half(18)] ?? `ELF machine ${half(18)}`;
  const native =
    process.platform !== "darwin" && (machine === process.arch || machine === ALSO_RUNS[process.arch]);
  if (!native) {
    return `it is a binary for another machine (${machine}; this is ${process.platform} on ${process.arch}). Build it for this one, or run it in an emulator with --wrap`;
  }
  if (half(16) !== 2 && half(16) !== 3) return "it is an object or core file, not a program. Link it first";

  const [table, size, count] = wide ? [word(32), half(54), half(56)] : [word(28), half(42), half(44)];
  if (size !== (wide ? 56 : 32) || count === 0) return damaged;
  for (let index = 0; index < count; index++) {
    const at = table + index * size;
    // A head that is shorter than what was asked for is the whole file.
    if (at + size > head.length) return head.length < 4096 ? damaged : undefined;
    if (view.getUint32(at, little) !== PT_INTERP) continue;
    const start = word(at + (wide ? 8 : 4));
    const end = head.indexOf(0, start);
    const loader = end < 0 ? "" : head.toString("utf8", start, end);
    if (loader.startsWith("/") && !existsSync(loader)) {
      return `it needs the loader ${loader}, which does not exist. Install that C library, or build it for this system`;
    }
  }
  return undefined;
}
