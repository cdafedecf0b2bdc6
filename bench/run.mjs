// npm run bench [-- SECTION...] [--write]
// Measures, prints, and fails when a target is missed. With --write, the docs get the tables and the chart.
import { parseArgs } from "node:util";
import { publish } from "./publish.mjs";
import { inWorkspace } from "./workspace.mjs";

const SECTIONS = {
  targets: async (dir) => (await import("./targets.mjs")).targets(dir),
  peers: async (dir) => (await import("./peers.mjs")).peers(dir),
  everyday: async (dir) => (await import("./everyday.mjs")).everyday(dir),
  html: async (dir) => (await import("./html-report.mjs")).htmlReport(dir),
  transcripts: async (dir) => (await import("./transcripts.mjs")).transcripts(dir),
  soak: async (dir) => (await import("./soak/soak.mjs")).soak(dir),
  compose: async () => (await import("./compose.mjs")).compose(),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: "boolean" } },
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(`there is no section '${unknown}': choose from ${Object.keys(SECTIONS).join(", ")}`);

for (const name of positionals.length > 0 ? positionals : ["targets", "peers", "everyday"]) {
  console.log(`Measuring: ${name}`);
  const section = await inWorkspace(SECTIONS[name]);
  console.log(`\n${section.table}\n`);
  if (values.write) publish(name, section);
  if (!section.met) process.exitCode = 1;
}
