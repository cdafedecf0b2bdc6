// Shell scripts that do not do what they seem to, and calls with no effect on a test.
import { say } from "../../../define/sentence.js";
import type { ShellSpec, StepSpec } from "../../../define/spec.js";

/** Every shell runs these itself, and never looks for them on `PATH`. */
const BUILTIN = /^(?:cd|export|exit|source|alias|set|unset|eval|exec)$/;

export function findIdleInputs({ shell, args, stubs }: StepSpec): string[] {
  return [
    ...(shell ? findInScript(shell, args.length) : []),
    ...Object.keys(stubs)
      .filter((name) => BUILTIN.test(name))
      .map((name) => say("'%' is built into every shell, so its stub is never called: drop it", name)),
  ];
}

function findInScript({ script, shell }: ShellSpec, count: number): string[] {
  if (shell.some((word) => typeof word === "string" && /^-[a-z]*e/.test(word)) && readsLostStatus(script))
    return ["the script runs under -e, so a failure ends it before $? is read: write 'command || echo $?'"];
  if (count > 0 && !/\$\{?[1-9@*#]|getopts|\bfor \w+;? do|^\s*(?:\.|source) /m.test(script))
    return ['the arguments go to the script, which never reads them: write "$@" where it calls the program'];
  // In single quotes, as for awk, and in a function, `$1` is not the script's.
  if (count === 0 && /\$1\b/.test(script.replace(/'[^']*'/g, "")) && !/\(\)|set --/.test(script))
    return ["the script reads $1, but has no argument: give it with withArgs"];
  return [];
}

/** Only a script of plain commands is judged, as `-e` does not act in a condition, a list or what they call. */
function readsLostStatus(script: string): boolean {
  const bare = script.replace(/'[^']*'|\\\$|\d?>&\d/g, "");
  return /\S\s*[;\n].*\$\?/.test(bare) && !/\|\||[&!(]|<<|\b(?:if|while|until|set|trap)\b/.test(bare);
}

export function findBashisms({ shell }: StepSpec): string[] {
  const [found] =
    /<<<|\[\[ |[<>]\(|-o pipefail|&>|\|&/.exec(shell?.script.replace(/'[^']*'/g, "") ?? "") ?? [];
  return found !== undefined && shell?.shell[0] === "sh"
    ? [say("the script runs under sh, which may lack '%': give { shell: 'bash' }", found)]
    : [];
}
