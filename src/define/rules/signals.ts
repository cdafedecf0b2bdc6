import { textOf } from "../given.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";

export const UNKNOWN_SIGNAL = "'%' is not a signal: use a name such as 'SIGTERM' or 'SIGSEGV'";

// oxfmt-ignore
const SIGNALS = [
  "SIGABRT", "SIGALRM", "SIGBREAK", "SIGBUS", "SIGCHLD", "SIGCONT", "SIGEMT", "SIGFPE", "SIGHUP", "SIGILL",
  "SIGINFO", "SIGINT", "SIGIO", "SIGKILL", "SIGPIPE", "SIGPROF", "SIGPWR", "SIGQUIT", "SIGRTMIN", "SIGSEGV",
  "SIGSTKFLT", "SIGSTOP", "SIGSYS", "SIGTERM", "SIGTRAP", "SIGTSTP", "SIGTTIN", "SIGTTOU", "SIGURG", "SIGUSR1",
  "SIGUSR2", "SIGVTALRM", "SIGWINCH", "SIGXCPU", "SIGXFSZ",
] as const;

export function signalOf(value: unknown): string {
  const name = textOf("a signal", value);
  const known = SIGNALS.some((one) => one === name) || /^SIGRTMIN\+([1-9]|[12]\d|30)$/.test(name);
  return known ? name : refuse(say(UNKNOWN_SIGNAL, name));
}
