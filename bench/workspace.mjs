import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Lends `use` a user's project, with argvet and the peers' packages installed. */
export async function inWorkspace(use) {
  const dir = mkdtempSync(join(tmpdir(), "argvet-bench-"));
  try {
    write(dir, "package.json", '{ "type": "module" }');
    mkdirSync(join(dir, "node_modules"));
    symlinkSync(root, join(dir, "node_modules/argvet"));
    for (const name of ["typescript", "vitest", "execa"]) {
      symlinkSync(join(root, "node_modules", name), join(dir, "node_modules", name));
    }
    return await use(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

export function write(dir, name, content) {
  mkdirSync(dirname(join(dir, name)), { recursive: true });
  writeFileSync(join(dir, name), content);
  return name;
}

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

export const suiteFile = (
  program,
  members,
) => `import { fromFile, golden, scenario, suite, test } from "argvet";

export default suite("bench", ${JSON.stringify(program)}, [
${members.map((member) => `  ${member},\n`).join("")}]);
`;

const catTest = (n) => `test("line ${n}").withStdin("line ${n}\\n").expectStdout("line ${n}\\n")`;

/** Every test is written out, as a user's would be, so that loading the file is part of the work. */
export function catSuite(dir, count) {
  return write(dir, `cat-${count}.argvet.ts`, suiteFile("cat", times(count, catTest)));
}

/** The same tests, each declared by a statement of its own. */
export function constantsSuite(dir, count) {
  const constants = times(count, (n) => `const t${n} = ${catTest(n)};\n`).join("");
  const names = times(count, (n) => `t${n}`);
  return write(dir, `constants-${count}.argvet.ts`, constants + suiteFile("cat", names));
}

export const allPassed = (count) => new RegExp(`^${count} passed, 0 failed$`, "m");

/** The command, which must report that `count` tests passed. */
export const argvet = (count, ...args) => ({
  command: [process.execPath, join(root, "bin/argvet.cjs"), ...args],
  prints: allPassed(count),
});

/** The C program. With `parent`, it makes each test's directories there. */
export function floor(dir, count, jobs, ...parent) {
  execFileSync("cc", ["-O2", join(root, "bench/floor.c"), "-o", join(dir, "floor")]);
  return { command: [join(dir, "floor"), `${count}`, `${jobs}`, ...parent], prints: allPassed(count) };
}

/** A directory on the file system that argvet makes its own on. */
export const makeParent = (dir) => mkdtempSync(join(dir, "parent-"));

/** The same command, which as it exits also prints its own processor time and the most memory it held. */
export function weighed({ command: [node, ...args], ...rest }) {
  return { ...rest, command: [node, "--require", join(root, "bench/own-use.cjs"), ...args] };
}

export const megabytes = (stderr) => Math.round(Number(/peak memory: (\d+)/.exec(stderr)[1]) / 1e6);
