import * as fs from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { root } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const SUITE = `import { suite, test } from "argvet";
export default suite("s", "true", Array.from({ length: 200 }, (_, n) => test(String(n)).expectExit(0)));`;

test("a run keeps V8's code beside the bundle, and a cache that does not fit is replaced", async () => {
  const dir = scratch({ "a.argvet.ts": SUITE });
  const copy = join(dir, "copy");
  for (const name of ["bin", "dist/command", "package.json"])
    fs.cpSync(join(root, name), join(copy, name), {
      recursive: true,
      filter: (one) => !one.endsWith(".cache"),
    });
  fs.symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const folder = join(copy, "dist/command");
  const run = async (...args) =>
    (await execa(process.execPath, [join(copy, "bin/argvet.cjs"), ...args], { cwd: dir })).stdout;
  const listCaches = () =>
    fs.readdirSync(folder).flatMap((name) => (name.endsWith(".cache") ? join(folder, name) : []));

  await run("--help");
  expect(listCaches()).toEqual([]);

  // Enough tests for a run to change V8's flags, which would spoil the cache.
  expect(await run("a.argvet.ts")).toContain("200 passed");
  const [cache] = listCaches();
  const made = fs.statSync(cache).ino;
  expect(await run("a.argvet.ts", "--name", "s > 1")).toContain("1 passed");
  expect([listCaches(), fs.statSync(cache).ino]).toEqual([[cache], made]);

  fs.writeFileSync(cache, "not V8's");
  expect(await run("a.argvet.ts", "--name", "s > 1")).toContain("1 passed");
  expect(fs.statSync(cache).size).toBeGreaterThan(10_000);

  // The check changes flags too, and has several files.
  fs.cpSync(join(root, "dist/types"), join(copy, "dist/types"), { recursive: true });
  const identify = () => listCaches().map((one) => fs.statSync(one).ino);
  await run("check", "a.argvet.ts");
  const first = identify();
  expect(first.length).toBeGreaterThan(4);
  expect(await run("check", "a.argvet.ts")).toContain("No problems in 200 tests");
  expect(identify()).toEqual(first);

  // V8 would take the old code for a bundle that was edited and kept its length.
  const bundle = join(folder, "cli.cjs");
  const text = fs.readFileSync(bundle, "utf8");
  fs.writeFileSync(bundle, text.replace("there is no reporter", "THERE IS NO REPORTER"));
  await expect(run("a.argvet.ts", "--reporter", "none")).rejects.toThrow("THERE IS NO REPORTER");
});
