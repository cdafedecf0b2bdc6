// The shell that runs a transcript: its directory, its environment, and the programs on its `PATH`.
import { renameSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { nameInScript } from "../../define/rules/shell.js";
import type { ProgramSpec, TranscriptSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { type Check, errored } from "../../judge/check.js";
import type { Transcript } from "../../judge/transcript/transcript.js";
import { fromRaw } from "../../shared/text/bytes.js";
import type { Attempt } from "../context.js";
import { CLEAN_UMASK, makeExtraDirectory } from "../sandbox/sandbox.js";
import { outputLimit } from "../schedule/limits.js";
import { prependPath, type Variables } from "./environment/environment.js";
import { resolveCommand } from "./programs/program.js";
import { putOnPath } from "./script.js";

export interface TranscriptLaunch {
  readonly launch: Launch;
  /** Call it once the shell has ended. */
  readonly checkPrograms: () => Check[];
}

// oxfmt-ignore
const CRAM_VARIABLES = { LANG: "C", LC_ALL: "C", LANGUAGE: "C", TZ: "GMT", CDPATH: "", COLUMNS: "80", GREP_OPTIONS: "" };

export function prepareTranscript(
  spec: TranscriptSpec,
  transcript: Transcript,
  { shell = "/bin/sh", marker }: { readonly shell: string | undefined; readonly marker: string },
  attempt: Attempt,
): TranscriptLaunch {
  const { sandbox, environment, run, test } = attempt;
  const file = environment.find(shell.includes("/") ? resolve(shell) : shell);
  const isCram = transcript.format === "cram";
  const { cwd, env } = isCram
    ? enterAsCram(transcript.path, file, attempt)
    : { cwd: sandbox.dir, env: environment.clean(sandbox) };
  env["PWD"] = cwd;
  env["TESTDIR"] = dirname(transcript.path);
  if (sandbox.inRepository) env["GIT_CEILING_DIRECTORIES"] = dirname(sandbox.base);

  const programs = (spec.standalone?.programs ?? [test.program]).map((program) => {
    const command = resolveCommand(program, "transcript", attempt, []);
    const onPath = putOnPath(nameInScript(spec.as, program) ?? "", command, sandbox);
    prependPath(env, onPath.bin);
    return { program, ...onPath };
  });
  const checkPrograms = (): Check[] =>
    programs.flatMap(({ program, name, wasStarted }) => {
      if (wasStarted()) run.replacements.record(program);
      else if (!spec.standalone && isChanged(program, attempt))
        return errored("program", explainUnstarted(name));
      return [];
    });
  const launch: Launch = {
    file,
    argv0: file,
    // The script comes on stdin as it does in cram, where that shows in the shell's messages and to each command.
    args: [isCram ? "-" : "-s"],
    stdin: fromRaw(transcript.writeScript(marker, file)),
    env,
    cwd,
    umask: isCram || environment.umask === CLEAN_UMASK ? undefined : CLEAN_UMASK,
    mergeOutput: true,
    timeoutMs: spec.timeout ?? attempt.timeoutMs,
    maxOutput: outputLimit(run.settings),
  };
  return { launch, checkPrograms };
}

/** cram starts in `cramtests-XXXXXX/NAME.t`, and output may show that. Hooks and `--keep` reach it through a link. */
function enterAsCram(
  path: string,
  shell: string,
  { sandbox, environment }: Attempt,
): { cwd: string; env: Variables } {
  const root = makeExtraDirectory(sandbox, "cramtests");
  const [cwd, tmp] = [join(root, basename(path)), join(root, "tmp")];
  renameSync(sandbox.dir, cwd);
  symlinkSync(cwd, sandbox.dir, "junction");
  renameSync(sandbox.tmp, tmp);
  const env = {
    // The clean environment tells toolchains where the real home is.
    ...environment.clean(sandbox),
    ...environment.inherit(),
    ...CRAM_VARIABLES,
    HOME: sandbox.home,
    CRAMTMP: root,
    TMPDIR: tmp,
    TEMP: tmp,
    TMP: tmp,
    TESTFILE: basename(path),
    TESTSHELL: shell,
  };
  return { cwd, env };
}

/** A transcript need not start the program, but one that does not is no test of what a flag has put in its place. */
function isChanged(program: ProgramSpec, { run }: Attempt): boolean {
  return run.settings.wrap !== undefined || run.replacements.replaces(program);
}

function explainUnstarted(name: string): string {
  return (
    `the transcript never started the program that --program or --wrap changes: call it as ${name}, or give its name with { as }\n` +
    "A path, a changed PATH or a builtin of the shell passes it by."
  );
}
