// node test/releases/record.mjs CHECKOUT NAME
// Records what a release's users have: its examples, its manual's code, and the files that it stores.
// CHECKOUT is that release, built. Run it once for each release, and never change what it wrote.
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { findBlocks, tryLoading } from "./manual.mjs";
import { UNWRITTEN_TEXTS } from "./texts.mjs";

const [checkout, name] = [resolve(process.argv[2]), process.argv[3]];
const tracked = (...paths) =>
  execFileSync("git", ["ls-files", ...paths], { cwd: checkout, encoding: "utf8" })
    .trim()
    .split("\n");
const read = (dir, path) => fs.readFileSync(join(dir, path), "latin1");

const dir = fs.mkdtempSync(join(tmpdir(), "argvet-release-"));
const write = (path, text) => {
  fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
  fs.writeFileSync(join(dir, path), text, "latin1");
};
const argvet = (...args) =>
  spawnSync("node", [join(checkout, "bin/argvet.cjs"), ...args], {
    cwd: join(dir, "stored"),
    input: "b\na\n",
    encoding: "latin1",
  }).stdout;

try {
  write("package.json", '{ "type": "module" }');
  fs.mkdirSync(join(dir, "node_modules"));
  fs.symlinkSync(checkout, join(dir, "node_modules/argvet"));
  for (const one of ["fast-check", "zod", "valibot"])
    fs.symlinkSync(join(checkout, "node_modules", one), join(dir, "node_modules", one));

  const manual = Object.fromEntries(
    tracked("*.md", "src/*.ts").flatMap((path) =>
      findBlocks(path, fs.readFileSync(join(checkout, path), "utf8")),
    ),
  );
  const loads = Object.keys(manual).filter((path) => !/\brun\(|describeSuites/.test(manual[path]));
  const failures = tryLoading(dir, manual, loads);

  write(
    "stored/goldens.argvet.ts",
    fs.readFileSync(new URL("fixtures/goldens.ts", import.meta.url), "latin1"),
  );
  argvet("--update");
  write(
    "stored/golden/like.txt",
    read(dir, "stored/golden/like.txt")
      .replace(/pid \d+/, "pid [..]")
      .replace("noise\n", "...\n"),
  );
  for (const shard of [1, 2]) argvet(`--shard=${shard}/2`, `--reporter=json=shard-${shard}.json`);
  write("stored/list.json", argvet("list", "--json").replaceAll(fs.realpathSync(dir), ""));
  write("stored/sort.contract.ts", argvet("contract", "sort"));
  write("stored/in/words.txt", "pear\napple\n");
  write("stored/recorded.argvet.ts", argvet("record", "--", "sort", "-o", "out.txt", "in/words.txt", "-"));
  for (const [path, text] of Object.entries(UNWRITTEN_TEXTS)) write(`stored/${path}`, Buffer.from(text));
  argvet("--update", "texts");

  const stored = fs
    .readdirSync(join(dir, "stored"), { recursive: true })
    .filter((path) => fs.statSync(join(dir, "stored", path)).isFile());
  const anonymous = (text) =>
    text.replace(/"rerun":"(?:[^"\\]|\\.)*"/g, '"rerun":"npx argvet"').replaceAll(fs.realpathSync(dir), "");
  const release = {
    examples: Object.fromEntries(tracked("examples").map((path) => [path, read(checkout, path)])),
    manual,
    loads: loads.filter((path) => !(path in failures)),
    stored: Object.fromEntries(stored.map((path) => [path, anonymous(read(join(dir, "stored"), path))])),
  };
  fs.writeFileSync(
    new URL(`fixtures/${name}.json`, import.meta.url),
    `${JSON.stringify(release, null, 1)}\n`,
  );
} finally {
  fs.rmSync(dir, { recursive: true });
}
