import { UsageError } from "../../shared/errors.js";

const MOST_BYTES = 64 * 2 ** 20;

/** All of this process's standard input, unless that is a terminal. */
export async function pipedInput(note: (message: string) => void): Promise<Buffer> {
  if (process.stdin.isTTY) return Buffer.alloc(0);
  const waiting = setTimeout(() => note("waiting for stdin to end; if there is none, add </dev/null"), 3000);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MOST_BYTES) {
        throw new UsageError(
          "stdin is over 64 MiB, too much to write into a test: name a file as an argument",
        );
      }
      chunks.push(chunk);
    }
  } finally {
    clearTimeout(waiting);
  }
  return Buffer.concat(chunks);
}
