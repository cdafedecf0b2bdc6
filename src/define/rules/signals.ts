import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { OneToThirty } from "../type-arithmetic.js";
import { refuseType, type TypeRule } from "./slips.js";

export const UNKNOWN_SIGNAL = "'%' is not a signal: use a name such as 'SIGTERM' or 'SIGSEGV'";

// oxfmt-ignore
const SIGNALS = [
  "SIGABRT", "SIGALRM", "SIGBREAK", "SIGBUS", "SIGCHLD", "SIGCONT", "SIGEMT", "SIGFPE", "SIGHUP", "SIGILL",
  "SIGINFO", "SIGINT", "SIGIO", "SIGKILL", "SIGPIPE", "SIGPROF", "SIGPWR", "SIGQUIT", "SIGRTMIN", "SIGSEGV",
  "SIGSTKFLT", "SIGSTOP", "SIGSYS", "SIGTERM", "SIGTRAP", "SIGTSTP", "SIGTTIN", "SIGTTOU", "SIGURG", "SIGUSR1",
  "SIGUSR2", "SIGVTALRM", "SIGWINCH", "SIGXCPU", "SIGXFSZ",
] as const;

/** Any string, though the editor offers the names. */
export type SignalName = (typeof SIGNALS)[number] | (string & {});

export type SignalRule<Name> = [Name] extends [(typeof SIGNALS)[number]]
  ? never
  : [Name] extends [string]
    ? IfLiteral<Name, Name extends `SIGRTMIN+${OneToThirty}` ? never : Say<typeof UNKNOWN_SIGNAL, [Name]>>
    : TypeRule<"a signal", Name, string>;

export function parseSignal(value: unknown): string {
  const name = typeof value === "string" ? value : refuseType("a signal", value);
  const known = SIGNALS.some((one) => one === name) || /^SIGRTMIN\+([1-9]|[12]\d|30)$/.test(name);
  return known ? name : refuse(say(UNKNOWN_SIGNAL, name));
}
