import { resolve } from "node:path";
import { orUndefined } from "../../../shared/errors.js";
import { isFile } from "../../../shared/paths.js";
import type { Launch } from "../../engine.js";
import { findProgram } from "../../executable/find-program.js";

const SHELLS = ["/bin/bash", "/usr/bin/bash", "/usr/local/bin/bash"];
/** bash adds these to the environment, changes them or removes them. */
const SHELL_VARIABLES = ["PWD", "OLDPWD", "SHLVL", "PS1", "PS2", "PS4", "IFS", "OPTIND"];

/**
 * The words to give to `execvp`, which is all that the library offers. Where those cannot say the program's name or
 * its redirects, bash does, and then makes way for the program.
 */
export function chooseWords(launch: Launch): string[] {
  const { file, argv0, args, env, mergeOutput, redirects = {} } = launch;
  const { stdin, stdout, stderr } = redirects;
  if (!stdin && !stdout && !stderr && leadsToFile(launch)) return [argv0, ...args];
  const shell = SHELLS.find(isFile);
  if (!shell)
    throw new Error(
      "on the portable engine, a terminal needs bash for a redirect or a program under another name. Install bash",
    );
  const script = [
    restoreVariables(env),
    `exec -a ${quote(argv0)} "$@"`,
    stdin && `<${quote(stdin)}`,
    stdout && `>${quote(stdout)}`,
    stderr && stderr !== stdout && !mergeOutput && `2>${quote(stderr)}`,
    stdout && (mergeOutput || stderr === stdout) && "2>&1",
  ];
  // With -p it reads no BASH_ENV.
  return [shell, "-pc", script.filter(Boolean).join(" "), "bash", file, ...args];
}

function restoreVariables(env: Launch["env"]): string {
  return [
    `unset ${SHELL_VARIABLES.join(" ")};`,
    ...SHELL_VARIABLES.flatMap((name) => (name in env ? `export ${name}=${quote(env[name] ?? "")};` : [])),
    // `exec` lowers SHLVL by one and exports it, unless it is an array.
    "SHLVL" in env ? `SHLVL=${(Number(env["SHLVL"]) || 0) + 1};` : "declare -a SHLVL;",
  ].join(" ");
}

function leadsToFile({ file, argv0, env, cwd }: Launch): boolean {
  if (argv0.includes("/")) return resolve(cwd, argv0) === file;
  const path = env["PATH"] ?? "";
  return (
    path.split(":").every((dir) => dir.startsWith("/")) &&
    orUndefined(() => findProgram(argv0, path)) === file
  );
}

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
