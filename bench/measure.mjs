import { spawnSync } from "node:child_process";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);

/**
 * Everything gets the same small environment. NODE_EXTRA_CA_CERTS, for one, slows an empty `node` and would flatter
 * a ratio to it. The locale is the one that argvet gives its tests, as loading it is much of what `cat` does.
 */
const environment = (cwd) => ({
  PATH: process.env.PATH,
  HOME: cwd,
  LANG: "C.UTF-8",
  TMPDIR: process.env.TMPDIR,
});

/** Runs a whole process, and throws unless it ended and printed as it should. */
export function timed(cwd, { command: [file, ...args], prints = /^/, status = 0, env }) {
  const began = process.hrtime.bigint();
  const ran = spawnSync(file, args, {
    cwd,
    env: { ...environment(cwd), ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const ms = Number(process.hrtime.bigint() - began) / 1e6;
  if (ran.status !== status || !prints.test(ran.stdout)) {
    const said = `${ran.stdout ?? ""}${ran.stderr ?? ""}`.slice(-2000);
    throw new Error(`${file} ${args.join(" ")} did not pass (status ${ran.status}):\n${ran.error ?? said}`);
  }
  return { ms, stdout: ran.stdout, stderr: ran.stderr };
}

/**
 * Times the contenders in turn, round after round, in an order that rotates, so that a machine's changing speed
 * reaches all alike. Gives a list of rounds, each of milliseconds by name. Under `own`, a round has the processor
 * time of each contender that printed its own.
 */
export function sideBySide(cwd, contenders, rounds = ROUNDS) {
  const names = Object.keys(contenders);
  return Array.from({ length: rounds }, (_, round) => {
    const measured = { own: {} };
    for (const at of names.keys()) {
      const name = names[(at + round) % names.length];
      const { ms, stderr } = timed(cwd, contenders[name]);
      measured[name] = ms;
      measured.own[name] = Number(/^own time: (\d+)/m.exec(stderr)?.[1]);
    }
    return measured;
  });
}

/** The median, over the rounds, of what `pick` makes of each. */
export function median(rounds, pick) {
  const sorted = rounds.map(pick).sort((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function markdown(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
