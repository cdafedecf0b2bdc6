import { delimiter } from "node:path";

/** Node has no call that makes a FIFO. The system's `mkfifo` comes first, as the caller's may be the program under test. */
export function makeFifo(path: string): void {
  if (process.platform === "win32") throw new Error("Windows has no FIFOs: skip the test here");
  const PATH = ["/usr/bin", "/bin", ...(process.env["PATH"] ? [process.env["PATH"]] : [])].join(delimiter);
  const { error, status, stderr } = process
    .getBuiltinModule("node:child_process")
    .spawnSync("mkfifo", ["-m", "600", path], { env: { PATH }, encoding: "utf8", timeout: 30_000 });
  if (error)
    throw new Error(`cannot make the FIFO ${path}, as mkfifo did not run (${error.message}): install it`);
  if (status !== 0)
    throw new Error(`cannot make a FIFO (${stderr.trim()}): set TMPDIR to a file system that has them`);
}
