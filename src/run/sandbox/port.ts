import { randomInt } from "node:crypto";
import { connect, createServer, type ListenOptions, type Server } from "node:net";

// Ports come from below the range from which systems number outgoing connections, so that no client can take a port
// between its choice and the server's start.
const LOWEST = 12_000;
const HIGHEST = 32_000;
const TRIES = 200;

const taken = new Set<number>();

export interface Port {
  readonly number: number;
  release(): void;
}

/** A free loopback port that no other scenario is given until it is released. */
export async function reservePort(): Promise<Port> {
  for (let tries = 0; tries < TRIES; tries++) {
    const number = randomInt(LOWEST, HIGHEST);
    if (taken.has(number)) continue;
    taken.add(number);
    // An abstract socket's name holds the port against other runs too, and goes when its process does.
    const claim =
      process.platform === "linux" ? await listen({ path: `\0argvet-port-${number}` }) : undefined;
    const release = (): void => {
      taken.delete(number);
      if (typeof claim === "object") claim.close();
    };
    const probe =
      claim === "EADDRINUSE" ? claim : await listen({ host: "127.0.0.1", port: number, exclusive: true });
    if (typeof probe === "object") {
      await new Promise((closed) => probe.close(closed));
      return { number, release };
    }
    release();
    if (probe !== "EADDRINUSE" && probe !== "EACCES") {
      throw new Error(
        `cannot listen on 127.0.0.1 (${probe}): a scenario with a function step needs loopback`,
      );
    }
  }
  throw new Error(`found no free port from ${LOWEST} to ${HIGHEST}: run fewer scenarios at once`);
}

/** Whether something accepts connections on this loopback port, by IPv4 or IPv6. */
export async function isListening(port: number): Promise<boolean> {
  return (await accepts("127.0.0.1", port)) || accepts("::1", port);
}

function accepts(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ host, port, timeout: 1000 });
    const answer = (accepted: boolean): void => {
      socket.destroy();
      resolve(accepted);
    };
    // A socket that is given the very port it calls connects to itself.
    socket.on("connect", () => answer(socket.localPort !== port));
    socket.on("error", () => answer(false));
    socket.on("timeout", () => answer(false));
  });
}

/** The server, or the code of its error. */
function listen(options: ListenOptions): Promise<Server | string> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.on("error", (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
    server.listen(options, () => resolve(server.unref()));
  });
}
