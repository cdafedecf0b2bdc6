// Each runs one shard of a composition in a project, and gives whether that ended green. Reports go to `out`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "argvet";
import { execa } from "execa";
import { getSuiteSpec } from "../../src/define/registry.js";
import { flatten } from "../../src/plan/flatten.js";
import { shuffled } from "../../src/plan/select/order.js";
import { takeShard } from "../../src/plan/select/shard.js";
import { openReporters } from "../../src/report/open.js";
import { execute } from "../../src/run/execute.js";
import { checkReplacements } from "../../src/run/launch/programs/replacements.js";
import { exitStatus } from "../../src/run/verdict/report.js";
import { bin, root } from "../support/command.js";
import { fixesValues } from "./compositions.js";
import { buildSuite, TARGET } from "./suite.js";

export const FORMATS = ["json", "junit", "tap", "dot", "html"];
const SUITE_FILE = fileURLToPath(new URL("suite.ts", import.meta.url));

const reportersTo = (out) => FORMATS.map((format) => `${format}=${out}.${format}`);

function listReplacements(it, dir, variant) {
  const program = join(dir, variant);
  if (it.slip === "misnamed")
    return [["tool", program], ...(it.replace ? [[join(dir, "written"), program]] : [])];
  if (!it.replace) return [];
  const more =
    it.kind === "helperStep" ? ["sh"] : it.slip === "selfReference" ? [join(dir, "reference")] : [];
  return [join(dir, "written"), ...more].map((name) => [name, program]);
}

/** Where the program is replaced, every other wrapped composition gives its wrapper as the launcher instead. */
const isLaunched = (it) => it.wrap && it.replace && it.seed % 2 === 0;

const listLaunchers = (it, dir): [string, string[]][] =>
  isLaunched(it) ? listReplacements(it, dir, "").map(([name]) => [name, [join(dir, "wrapper")]]) : [];

const buildCall = (it, dir, variant, ...more) =>
  `buildSuite(${[...[it, dir, variant].map((one) => JSON.stringify(one)), ...more].join(", ")})`;
const IMPORT = `import { buildSuite } from ${JSON.stringify(SUITE_FILE)};\n`;

export const drivers = {
  async run(it, { dir, variant, out, alone }) {
    const options = { engine: it.engine, reporters: reportersTo(out), filter: alone ? TARGET : undefined };
    return exitStatus(await run(buildSuite(it, dir, variant), options));
  },

  async execute(it, { dir, variant, out, alone, shard }) {
    const all = flatten([getSuiteSpec(buildSuite(it, dir, variant))]);
    const chosen = alone ? all.filter(({ spec }) => spec.name === TARGET) : all;
    const part = shard ? takeShard(chosen, shard) : { tests: chosen };
    const programs = new Map(listReplacements(it, dir, variant));
    const checked = checkReplacements(all, part.tests, programs.keys(), () =>
      readFileSync(SUITE_FILE, "utf8"),
    );
    const { engine, repeat, update, bail } = it;
    const report = await execute(part.tests, {
      ...checked,
      engine,
      repeat,
      update,
      bail,
      programs,
      seed: fixesValues(it) ? it.seed : undefined,
      shard: part.shard,
      launchers: new Map(listLaunchers(it, dir)),
      wrap: it.wrap && !isLaunched(it) ? [join(dir, "wrapper")] : undefined,
      order: shuffled(part.tests, it.seed),
      reporters: await openReporters(reportersTo(out)),
    });
    return exitStatus(report);
  },

  async command(it, { dir, variant, out, alone, shard }) {
    const file = join(dir, "scratch/a.argvet.ts");
    const stored =
      it.output === "snapshot" ? 'import stored from "../golden/shown.mjs";' : "const stored = undefined;";
    writeFileSync(file, `${IMPORT}${stored}export default ${buildCall(it, dir, variant, "stored")};`);
    const flags = [
      `--engine=${it.engine}`,
      `--repeat=${it.repeat}`,
      it.update && "--update",
      it.bail && "--bail",
      listLaunchers(it, dir).map(([name, [file]]) => `--launcher=${name}=${file}`),
      it.wrap && !isLaunched(it) && `--wrap=${join(dir, "wrapper")}`,
      alone && `--filter=${TARGET}`,
      shard && `--shard=${shard.index}/${shard.count}`,
      // A seed would also choose a property's values.
      (it.kind !== "property" || fixesValues(it)) && ["--shuffle", `--seed=${it.seed}`],
      listReplacements(it, dir, variant).map(([name, path]) => `--program=${name}=${path}`),
      reportersTo(out).map((reporter) => `--reporter=${reporter}`),
    ];
    const env = { XDG_CACHE_HOME: join(dir, "scratch") };
    return (
      await execa("node", [bin, file, ...flags.flat().filter(Boolean)], { cwd: dir, env, reject: false })
    ).exitCode;
  },

  async vitest(it, { dir, variant }) {
    const cwd = join(dir, "scratch");
    const adapter = JSON.stringify(join(root, "dist/vitest.js"));
    const call = `describeSuites(${buildCall(it, dir, variant)}, { engine: "${it.engine}" });`;
    writeFileSync(join(cwd, "a.test.ts"), `${IMPORT}import { describeSuites } from ${adapter};\n${call}`);
    const config = "export default { test: { server: { deps: { external: [/\\/dist\\//] } } } };";
    writeFileSync(join(cwd, "vitest.config.mjs"), config);
    const vitest = join(root, "node_modules/vitest/vitest.mjs");
    return (await execa("node", [vitest, "run", "--maxWorkers=1"], { cwd, reject: false })).exitCode;
  },
};
