// The text of a stub. `record` is its directory, which holds each answer's output and gets a record of each call.
import type { StubAnswerSpec } from "../../../define/spec.js";
import { singleQuoted } from "../../../shared/text/shell.js";

/** What a call that no answer fits exits with. */
const UNANSWERED = 1;

/**
 * A call appends its arguments to a file named by its process id, and that id to `order`: a write so short is atomic,
 * so calls made at once cannot mix. One use of an answer is taken by creating a file that is not there, which is
 * atomic too. `command -p` finds the system's tools, which may themselves be stubbed or off the test's `PATH`.
 */
export function writeShellStub(record: string, answers: readonly StubAnswerSpec[]): string {
  const choices = answers.map(({ args = [], stdin, times, exit }, at) =>
    [
      ...(args.length > 0 ? [`[ $# -ge ${args.length} ]`] : []),
      ...args.map((word, place) => `[ "x\${${place + 1}}" = x${singleQuoted(word)} ]`),
      ...(stdin && times !== undefined ? [`[ ! -e "$record/${at}.use${times}" ]`] : []),
      ...(stdin ? [`input_fits ${at}`] : []),
      ...(times === undefined ? [] : [`take ${at} ${times}`]),
      `answer ${at} ${exit}`,
    ].join(" && "),
  );
  return `#!/bin/sh
record=${singleQuoted(record)}
umask 077
printf '%s\\0' "$#" "$@" >>"$record/$$"
echo "$$" >>"$record/order"
answer() {
  [ -s "$record/$1.stdout" ] && command -p cat "$record/$1.stdout"
  [ -s "$record/$1.stderr" ] && command -p cat "$record/$1.stderr" >&2
  exit "$2"
}
take() {
  set -C
  set -- "$1" "$2" 1
  while [ "$3" -le "$2" ]; do
    if true 2>/dev/null >"$record/$1.use$3"; then set +C; return 0; fi
    set -- "$1" "$2" $(($3 + 1))
  done
  set +C
  return 1
}
unset argvet_read
input_fits() {
  if [ -z "$argvet_read" ]; then
    command -p cat >"$record/$$.stdin"
    [ -p "$record/$$.reply" ] || command -p mkfifo "$record/$$.reply"
    exec 9<>"$record/$$.reply"
    argvet_read=1
  fi
  echo "$1 $$" >"$record/ask"
  read -r argvet_reply <&9
  [ "$argvet_reply" = yes ]
}
${choices.join("\n")}
echo "$$" >>"$record/unanswered"
echo "argvet: no answer of the stub fits this call" >&2
exit ${UNANSWERED}
`;
}

/** The same for Windows, where no answer has a `stdin`. */
export function writeNodeStub(answers: readonly StubAnswerSpec[]): string {
  return `const fs = require("node:fs");
const args = process.argv.slice(2);
const record = (name) => __dirname + "/" + name;
fs.appendFileSync(record(process.pid), [args.length, ...args, ""].join("\\0"));
fs.appendFileSync(record("order"), process.pid + "\\n");
const take = (at, times) => {
  for (let use = 1; use <= times; use++) {
    try {
      fs.writeFileSync(record(at + ".use" + use), "", { flag: "wx" });
      return true;
    } catch {}
  }
  return times === undefined;
};
const answers = ${JSON.stringify(answers.map(({ args = [], times, exit }) => ({ words: args, times, exit })))};
const at = answers.findIndex(({ words, times }, at) => words.every((word, place) => word === args[place]) && take(at, times));
if (at < 0) fs.appendFileSync(record("unanswered"), process.pid + "\\n");
else for (const stream of ["stdout", "stderr"]) process[stream].write(fs.readFileSync(record(at + "." + stream)));
process.exitCode = at < 0 ? ${UNANSWERED} : answers[at].exit;
`;
}
