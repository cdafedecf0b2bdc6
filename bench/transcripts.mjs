// Holds `argvet transcript` to cram's time, and its own time to the number of commands.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { markdown, median, sideBySide } from "./measure.mjs";
import { argvet, times, write } from "./workspace.mjs";

const ROUNDS = 7;

/** Such a file as a real suite has: some set-up, and a few short programs. */
const TYPICAL = `  $ mkdir -p a/b\n  $ printf 'b\\na\\n' > a/b/in\n${"  $ sort a/b/in | grep -n .\n  1:a\n  ?:b (glob)\n".repeat(5)}`;

function compare(dir, work, limit, ours, theirs) {
  const rounds = sideBySide(dir, { ours, theirs }, ROUNDS);
  const value = median(rounds, (round) => round.ours / round.theirs);
  const [a, b] = ["ours", "theirs"].map((name) => Math.round(median(rounds, (round) => round[name])));
  return { cells: [...work, `${value.toFixed(2)} (${a} ms, ${b} ms)`], met: value <= limit };
}

function growth(dir, extension, failing) {
  const run = (count) => {
    const lines = times(count, (n) => `$ echo ${n}\n${failing ? "wrong" : n}\n`).join("");
    const text = extension === "t" ? lines.replace(/^(?=.)/gm, "  ") : `\`\`\`console\n${lines}\`\`\`\n`;
    const command = argvet(1, "transcript", write(dir, `${count}.${extension}`, text));
    return failing ? { ...command, prints: /^0 passed, 1 failed$/m, status: 1 } : command;
  };
  const work = `10,000 commands in a \`.${extension}\` file, which all ${failing ? "differ" : "match"}`;
  return compare(dir, [work, "at most 10 times 1,000"], 10, run(10_000), run(1000));
}

export function transcripts(dir) {
  for (const n of times(200, String)) write(dir, `suite/${n}.t`, TYPICAL);
  truncateSync(join(dir, write(dir, "huge.t", "")), 2 ** 33);
  const cram = { command: ["cram3", "suite"], prints: /Ran 200 tests, 0 skipped, 0 failed/ };
  const refused = { ...argvet(0, "transcript", "huge.t"), prints: /16 MiB at most/, status: 2 };
  const one = argvet(1, "transcript", write(dir, "one.t", "  $ true\n"));
  const rows = [
    compare(
      dir,
      ["200 `.t` files of 7 commands", "at most 0.75 times cram"],
      0.75,
      argvet(200, "transcript", "suite"),
      cram,
    ),
    ...["t", "md"].flatMap((extension) => [false, true].map((failing) => growth(dir, extension, failing))),
    compare(dir, ["refusing a file of 8 GiB", "at most 1.25 times running one command"], 1.25, refused, one),
  ];
  return {
    table: markdown(
      ["Work", "Target", "Measured", "Met"],
      rows.map(({ cells, met }) => [...cells, met ? "yes" : "no"]),
    ),
    met: rows.every(({ met }) => met),
  };
}
