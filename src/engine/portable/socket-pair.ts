import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface SocketPair {
  readonly ours: Socket;
  readonly theirs: Socket;
}

/**
 * The two ends of a local connection. Node gives each of a child's streams a connection of its own, so where there
 * are no real pipes, this is the way to have stdout and stderr share one.
 */
export async function makeSocketPair(): Promise<SocketPair> {
  const directory = mkdtempSync(join(tmpdir(), "argvet-"));
  const path = join(process.platform === "win32" ? "\\\\?\\pipe" : "", directory, "s");
  const server = createServer({ pauseOnConnect: true });
  try {
    await once(server.listen(path), "listening");
    const ours = connect(path);
    const [[theirs]] = await Promise.all([once(server, "connection"), once(ours, "connect")]);
    return { ours, theirs };
  } finally {
    server.close();
    rmSync(directory, { recursive: true, force: true });
  }
}
