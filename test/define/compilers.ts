import { join } from "node:path";
import { execa } from "execa";
import { project, root } from "../support/command.js";

export const COMPILERS = [
  { version: "7", from: "typescript" },
  { version: "5.9", from: "typescript-5" },
];

export const IMPORTS =
  'import { bytes, closeTo, contains, conventions, each, fromFile, golden, group, inDir, inOrder, json, like, lines, normalized, not, program, scenario, service, snapshot, suite, test, transcript } from "argvet"; import { commandLines, property } from "argvet/property"; import fc from "fast-check";';

export const OPTIONS = { strict: true, module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true };

/** A user's project with these files, and a tsconfig that takes in all of them. */
export function typedProject(files: Record<string, string>, options: object = { noEmit: true }) {
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } });
  return project({ "tsconfig.json": tsconfig, ...files }, { "fast-check": "fast-check", zod: "zod" });
}

/** The errors that a plain `tsc` prints. */
export async function compile(from: string, dir: string) {
  const tsc = join(root, "node_modules", from, "bin/tsc");
  const { stdout, stderr, exitCode } = await execa(process.execPath, [tsc, "--pretty", "false"], {
    cwd: dir,
    reject: false,
  });
  const errors = stdout
    .split(/\n(?! )/)
    .filter(Boolean)
    .map((text) => {
      const [, file, line, column] = /^(.*?)\((\d+),(\d+)\)/.exec(text) ?? [];
      const sentence = /Mistake<"((?:[^"\\]|\\.)*)">/.exec(text)?.[1]?.replaceAll('\\"', '"');
      return { file, line: Number(line), column: Number(column), sentence: sentence ?? text };
    });
  if (exitCode !== 0 && errors.length === 0) throw new Error(`tsc ended with ${exitCode}: ${stderr}`);
  return errors;
}

/** Runs each definition as JavaScript, on the line that it has in `moduleOf`, and gives what it threw. */
export async function define(definitions: string[], prelude = "") {
  const lines = definitions.map((code) => `attempt(() => { ${code}; });`);
  const dir = typedProject({
    "load.mjs": `${moduleOf(lines, `${prelude} const thrown = [];`)}
function attempt(define) {
  try { define(); thrown.push(null); }
  catch (error) { thrown.push({ sentence: error.sentence ?? error.stack, ...error.source }); }
}
console.log(JSON.stringify(thrown));`,
  });
  const { stdout } = await execa(process.execPath, ["load.mjs"], { cwd: dir });
  return JSON.parse(stdout) as ({ sentence: string; file: string; line: number } | null)[];
}

/** The first line has the imports, so the definition at `index` is on line `index + 2`. */
export function moduleOf(definitions: string[], prelude = "") {
  return [`${IMPORTS} ${prelude}`, ...definitions.map((code) => `{ ${code}; }`), ""].join("\n");
}
