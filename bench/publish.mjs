import { readFileSync } from "node:fs";
import { availableParallelism, cpus, release, type } from "node:os";
import { join } from "node:path";
import { root, write } from "./workspace.mjs";

const PAGE = "docs/benchmarks.md";

/** Puts a section's table between its markers in the docs, with the machine that measured it. */
export function publish(name, { table, chart }) {
  const system = `${type()} ${/^[\d.]*\d/.exec(release())[0]}`;
  const machine = `Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${system}, Node ${process.versions.node}.`;
  const markers = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
  const page = readFileSync(join(root, PAGE), "utf8");
  if (!markers.test(page)) throw new Error(`${PAGE} has no markers for '${name}'`);
  write(
    root,
    PAGE,
    page.replace(markers, (_, open, close) => `${open}\n${table}\n\n${machine}\n${close}`),
  );
  if (chart) write(root, "docs/images/benchmark.svg", chart);
}
