// Many mixed tests, a tenth of them hostile. Each test's name holds the verdict it must get.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { markdown, timed } from "../measure.mjs";
import { argvet, megabytes, root, weighed } from "../workspace.mjs";

const TESTS = 20_000;
const MEMORY_MB = 400;
const LONG_RUN = 100_000;
const GROWTH_KB = 8;

/** Every process that a test starts has a home under `tmp`. */
function survivors(tmp) {
  return readdirSync("/proc").filter((id) => {
    try {
      return /^\d+$/.test(id) && readFileSync(`/proc/${id}/environ`, "latin1").includes(`HOME=${tmp}/`);
    } catch {
      return false;
    }
  });
}

function soakOn(dir, engine, tests) {
  const tmp = join(dir, `tmp-${engine}-${tests}`);
  mkdirSync(tmp);
  const flags = [
    "-j16",
    "--max-output=1MiB",
    `--engine=${engine}`,
    "--reporter=dot",
    `--reporter=${join(root, "bench/soak/audit.mjs")}`,
  ];
  const command = weighed(argvet(tests, join(root, "bench/soak/suite.ts"), ...flags));
  const { stderr } = timed(dir, {
    ...command,
    prints: /passed/,
    status: 1,
    env: { TMPDIR: tmp, SOAK_TESTS: `${tests}` },
  });
  const { total, wrong, descriptors } = JSON.parse(/^audit: (.*)/m.exec(stderr)[1]);
  const left = [wrong.length, survivors(tmp).length, descriptors.length, readdirSync(tmp).length];
  const peak = megabytes(stderr);
  for (const finding of [...wrong.slice(0, 10), ...descriptors]) console.error(`${engine}: ${finding}`);
  return {
    cells: [engine, total.toLocaleString("en"), ...left, `${peak} MB`],
    isSound: total === tests && left.every((count) => count === 0),
    peak,
  };
}

export function soak(dir) {
  const short = ["epoll", "portable"].map((engine) => soakOn(dir, engine, TESTS));
  const long = soakOn(dir, "epoll", LONG_RUN);
  const growth = (1000 * (long.peak - short[0].peak)) / (LONG_RUN - TESTS);
  const head = [
    "Engine",
    "Tests",
    "Wrong verdicts",
    "Processes left",
    "Descriptors left",
    "Directories left",
    "Memory",
    "Target",
  ];
  const rows = [
    ...short.map(({ cells }) => [...cells, `under ${MEMORY_MB} MB`]),
    [...long.cells, `at most ${GROWTH_KB} KB more for each further test: ${growth.toFixed(1)}`],
  ];
  const isSmall = short.every(({ peak }) => peak < MEMORY_MB) && growth <= GROWTH_KB;
  return { table: markdown(head, rows), met: isSmall && [...short, long].every(({ isSound }) => isSound) };
}
