// 20,000 mixed tests, a tenth of them hostile, on each engine. Each test's name holds the verdict it must get.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { markdown, timed } from "./measure.mjs";
import { argvet, megabytes, root, weighed } from "./workspace.mjs";

const TESTS = 20_000;
const MEMORY_MB = 400;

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

function soakOn(dir, engine) {
  const tmp = join(dir, `tmp-${engine}`);
  mkdirSync(tmp);
  const flags = [
    "-j16",
    "--max-output=1MiB",
    `--engine=${engine}`,
    "--reporter=dot",
    `--reporter=${join(root, "bench/soak-audit.mjs")}`,
  ];
  const command = weighed(argvet(TESTS, join(root, "bench/soak-suite.ts"), ...flags));
  const { stderr } = timed(dir, {
    ...command,
    prints: /passed/,
    status: 1,
    env: { TMPDIR: tmp, SOAK_TESTS: `${TESTS}` },
  });
  const { total, wrong, descriptors } = JSON.parse(/^audit: (.*)/m.exec(stderr)[1]);
  const left = [wrong.length, survivors(tmp).length, descriptors.length, readdirSync(tmp).length];
  const peak = megabytes(stderr);
  for (const finding of [...wrong.slice(0, 10), ...descriptors]) console.error(`${engine}: ${finding}`);
  return {
    cells: [engine, total.toLocaleString("en"), ...left, `${peak} MB`],
    met: total === TESTS && left.every((count) => count === 0) && peak < MEMORY_MB,
  };
}

export function soak(dir) {
  const rows = ["epoll", "portable"].map((engine) => soakOn(dir, engine));
  const head = [
    "Engine",
    "Tests",
    "Wrong verdicts",
    "Processes left",
    "Descriptors left",
    "Directories left",
    `Memory (under ${MEMORY_MB} MB)`,
  ];
  return {
    table: markdown(
      head,
      rows.map(({ cells }) => cells),
    ),
    met: rows.every(({ met }) => met),
  };
}
