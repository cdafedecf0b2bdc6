// Counts the type instantiations that test files cost, on both compilers. The counts are exact, so the
// targets hold on any machine. Needs a built dist/. Exits 1 when a target is missed.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { workloads } from "./type-cost-workloads.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const COMPILERS = { 7: "typescript", 5.9: "typescript-5" };
const MOST_GROWTH = 11;

const dir = mkdtempSync(join(tmpdir(), "argvet-type-cost-"));
try {
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(root, join(dir, "node_modules/argvet"), "junction");
  writeFileSync(join(dir, "package.json"), '{ "type": "module" }');
  const measured = Object.keys(COMPILERS).flatMap((version) =>
    workloads.map((workload, at) => measure(version, workload, `${version}-${at}.ts`)),
  );
  const rows = (await Promise.all(measured)).flat();
  console.log("| TypeScript | File | Tests | Instantiations | For each test | Target | |");
  console.log("| --- | --- | ---: | ---: | ---: | --- | --- |");
  for (const { cells, met } of rows) console.log(`| ${cells.join(" | ")} | ${met ? "met" : "MISSED"} |`);
  if (rows.some(({ met }) => !met)) process.exitCode = 1;
} finally {
  rmSync(dir, { recursive: true, force: true });
}

async function measure(version, { name, sizes, most, source, mistakes }, file) {
  const rows = [];
  let smaller;
  for (const size of sizes) {
    const { count, errors } = await compile(version, file, source(size));
    const growth = smaller && count / smaller;
    const each = Math.round(count / size);
    const targets = [`at most ${most}`];
    if (growth) targets.push(`${growth.toFixed(1)} times the above, at most ${MOST_GROWTH}`);
    if (errors !== mistakes(size)) targets.push(`${errors} errors in place of ${mistakes(size)}`);
    rows.push({
      cells: [version, name, size, count, each, targets.join("; ")],
      met: count <= most * size && !(growth > MOST_GROWTH) && errors === mistakes(size),
    });
    smaller = count;
  }
  return rows;
}

/** The count is that of the whole compilation: what argvet's types cost only once is not taken off. */
async function compile(version, file, source) {
  writeFileSync(join(dir, file), source);
  const options =
    "--noEmit --strict --skipLibCheck --module nodenext --lib es2022 --extendedDiagnostics --pretty false".split(
      " ",
    );
  // Each of TypeScript 7's checkers keeps its own cache, so the count would depend on the cores.
  if (version === "7") options.push("--singleThreaded");
  const tsc = join(root, "node_modules", COMPILERS[version], "bin/tsc");
  const { all } = await execa(process.execPath, [tsc, ...options, file], {
    cwd: dir,
    reject: false,
    all: true,
  });
  const count = /^Instantiations:\s+(\d+)/m.exec(all)?.[1];
  const errors = all.match(/^\S.*error TS.*/gm) ?? [];
  const other = errors.find((error) => !error.includes('Mistake<"'));
  if (count === undefined || other) throw new Error(`tsc ${version} went wrong:\n${other ?? all}`);
  return { count: Number(count), errors: errors.length };
}
