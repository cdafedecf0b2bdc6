import * as fs from "node:fs";
import { Socket } from "node:net";
import { dirname, join } from "node:path";
import { now, sleep } from "../../shared/clock.js";
import { describeSystemError, errorCode, errorMessage, UsageError } from "../../shared/errors.js";
import { resolveRealPath, writeAtomically } from "../../shared/write-atomically.js";
import type { Output } from "../format.js";
import { StreamOutput } from "./stream.js";

const READER_WAIT_MS = 5000;

/** Refuses a path that cannot be written now, rather than after a long run. */
export async function openFile(path: string): Promise<Output> {
  if (path === "/dev/stderr" || path === "/dev/fd/2") return new StreamOutput(process.stderr, "stderr");
  try {
    const found = fs.statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error("it is a directory");
    if (found?.isFIFO()) return new StreamOutput(await openPipe(path), path);
    // A device or an inherited descriptor must be written in place: a rename would replace it.
    if (found && (!found.isFile() || path.startsWith("/dev/fd/"))) {
      return new StreamOutput(fs.createWriteStream(path, { fd: fs.openSync(path, "a") }), path);
    }
    const directory = dirname(resolveRealPath(path));
    makeDirectory(directory);
    fs.rmdirSync(fs.mkdtempSync(join(directory, ".argvet-")));
    return atomicFile(path);
  } catch (error) {
    throw new UsageError(`cannot write the report ${path}: ${describeSystemError(error)}: name another file`);
  }
}

/** Node's recursive `mkdir` never returns where a file system, such as /proc, answers ENOENT under a parent that exists. */
function makeDirectory(path: string): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeDirectory(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    // Shards that start together make the same directory.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

function atomicFile(path: string): Output {
  const parts: Buffer[] = [];
  return {
    kind: "file",
    write: (text) => void parts.push(Buffer.from(text)),
    async close() {
      try {
        writeAtomically(path, Buffer.concat(parts));
      } catch (error) {
        throw new UsageError(errorMessage(error), { cause: error });
      }
    },
  };
}

/** A plain `open` of a FIFO that nobody reads would block for ever. */
async function openPipe(path: string): Promise<Socket> {
  for (const deadline = now() + READER_WAIT_MS; now() < deadline; await sleep(20)) {
    try {
      const fd = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
      return new Socket({ fd, readable: false });
    } catch (error) {
      if (errorCode(error) !== "ENXIO") throw error;
    }
  }
  throw new Error("it is a pipe that nothing reads");
}
