import { basename } from "node:path";
import type { Launch } from "../../../engine/engine.js";
import { readHead } from "../../../engine/executable/program-file.js";
import { orUndefined } from "../../../shared/errors.js";

/** A file to start, the name that it is given, and the words before a test's arguments. */
export interface Command extends Pick<Launch, "file" | "argv0" | "args"> {
  /** The file is that of `--wrap` or `--launcher`, and the program is among the words. */
  readonly wrapped?: true;
}

/** Linux follows this many `#!` lines. */
const MOST_SCRIPTS = 4;

/**
 * A script that starts `#!/usr/bin/env node` would find a stub of `node`, which would then run in the program's place.
 * This gives the command that starts such a script with the real interpreter. Its own calls still reach the stub.
 */
export function bypassStubbedInterpreter(
  command: Command,
  stubbed: readonly string[],
  find: (name: string) => string,
  depth = 0,
): Command {
  const line = /^#![ \t]*(\S+)[ \t]*([^\n]*)/.exec(readHead(command.file)?.toString() ?? "");
  if (!line || depth === MOST_SCRIPTS) return command;
  const [, interpreter = "", rest = ""] = line;
  const script = [command.file, ...command.args];
  if (basename(interpreter) !== "env") {
    // The interpreter may itself be such a script.
    const outer = {
      file: interpreter,
      argv0: interpreter,
      args: [...(rest ? [rest.trim()] : []), ...script],
    };
    const real = bypassStubbedInterpreter(outer, stubbed, find, depth + 1);
    return real === outer ? command : real;
  }
  const words = rest.replace(/^(?:-v?S|--split-string=)/, "").match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
  const at = words.findIndex((word, index) => !/^-|=/.test(word) && !/^-[uC]$/.test(words[index - 1] ?? ""));
  const name = words[at];
  const file = name === undefined ? undefined : orUndefined(() => find(name));
  if (name === undefined || (file === undefined && !stubbed.includes(name))) return command;
  const unquote = (word: string): string => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2");
  const direct = {
    file: file ?? find(name),
    argv0: name,
    args: [...words.slice(at + 1).map(unquote), ...script],
  };
  const real = bypassStubbedInterpreter(direct, stubbed, find, depth + 1);
  if (real === direct && !stubbed.includes(name)) return command;
  // What stands before the name is for `env` itself.
  return at === 0
    ? real
    : {
        file: interpreter,
        argv0: interpreter,
        args: [...words.slice(0, at).map(unquote), real.file, ...real.args],
      };
}
