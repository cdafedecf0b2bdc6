import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import type { ProgramSpec, StepSpec } from "../../define/spec.js";
import { tryLstat } from "../../shared/paths.js";
import type { Settings } from "../settings.js";

/** A path that the program cannot find would make a test of its refusal pass for the wrong reason. */
export function refuseWrongPaths(
  step: StepSpec,
  program: ProgramSpec,
  cwd: string,
  { programs }: Settings,
): void {
  for (const word of program.words) {
    if (typeof word === "string" && !programs?.has(word)) refuseWrongPath(word, program.source.file, cwd);
  }
  for (const { word, file } of step.args) if (typeof word === "string") refuseWrongPath(word, file, cwd);
}

function refuseWrongPath(word: string, source: string, cwd: string): void {
  if (!word.includes("/")) return;
  const path = word.replace(/^--?[\w-]+=/, "");
  if (isAbsolute(path) || !existsSync(resolve(dirname(source), path)) || tryLstat(resolve(cwd, path))) return;
  const quoted = JSON.stringify(path);
  throw new Error(
    `the argument ${JSON.stringify(word)} names a file beside the source, but nothing where the program starts\n` +
      `To pass that file, write new URL(${quoted}, import.meta.url). To copy it in, use withFiles or withFilesFrom. ` +
      `To mean the test's directory, write inDir(${quoted}).`,
  );
}
