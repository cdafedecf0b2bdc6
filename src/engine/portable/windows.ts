import { spawnSync } from "node:child_process";
import { win32 } from "node:path";
import type { Launch } from "../engine.js";
import { trySignal } from "../signals.js";

interface Command {
  readonly file: string;
  readonly argv0: string;
  readonly args: readonly string[];
  /** The arguments are quoted already. */
  readonly verbatim?: true;
}

/** A batch file runs only through cmd.exe, which would act on `&`, `|` and `%` in its arguments. */
export function windowsCommand({ file, argv0, args }: Pick<Launch, "file" | "argv0" | "args">): Command {
  if (!/\.(?:cmd|bat)$/i.test(file)) return { file, argv0, args };
  if (args.some((word) => /[\r\n]/.test(word))) {
    throw new Error(
      "a batch file cannot be given an argument with a line break. Pass that text on stdin or in a file",
    );
  }
  const line = [file, ...args].map(quoteForBatch).join(" ");
  const shell = systemProgram("cmd.exe");
  return {
    file: shell,
    argv0: shell,
    args: ["/q", "/d", "/e:on", "/v:off", "/s", "/c", `"${line}"`],
    verbatim: true,
  };
}

function quoteForBatch(word: string): string {
  if (/^[\w.:/\\+@-]+$/.test(word)) return word;
  // A doubled quote keeps cmd.exe inside the quotes, also when the batch file passes the word on.
  const quoted = word.replace(/(\\*)("|$)/g, "$1$1$2$2");
  // Nothing escapes % within quotes, but an empty slice of %cd% after it keeps it from opening a name.
  return `"${quoted.replaceAll("%", "%%cd:~,%")}"`;
}

/** Windows has neither groups nor a polite signal. Descendants can be found only while their parent lives. */
export function killTree(pid: number): boolean {
  const options = { stdio: "ignore", windowsHide: true, timeout: 5000 } as const;
  const { status } = spawnSync(systemProgram("taskkill.exe"), ["/pid", String(pid), "/t", "/f"], options);
  // Node holds the process's handle until it reports the exit, so the id is still the program's.
  return status === 0 || trySignal(pid, "SIGKILL");
}

function systemProgram(name: string): string {
  return win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
}
