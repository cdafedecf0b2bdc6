import { contains, inOrder, suite, test } from "argvet";
import { onTerminal } from "./terminal.js";

export const python = suite(
  "python",
  ["python3", "-q"],
  [
    onTerminal
      .withName("answers at its prompt")
      .withDialogue({ wait: ">>> " }, { send: "6 * 7\n" }, { wait: "42" }, { wait: ">>> " }, { end: true })
      .expectScreen(">>> 6 * 7\n42\n>>>\n"),

    onTerminal
      .withName("is interrupted by Ctrl-C")
      .withDialogue(
        { wait: ">>> " },
        { send: "any(n == 0 and print('busy') for n in range(10**12))\n" },
        { wait: "busy" },
        { send: "\x03" },
        { wait: "KeyboardInterrupt" },
        { wait: ">>> " },
        { send: "exit(3)\n" },
      )
      .expectExit(3),
  ],
  { requires: ["python3"] },
);

export const node = suite("node", process.execPath, [
  onTerminal
    .withName("answers at its prompt")
    .withDialogue(
      { wait: "> " },
      { send: "[1, 2].map((n) => n * 21)\r" },
      { wait: "[ 21, 42 ]" },
      { send: ".exit\r" },
    )
    .expectScreen(contains("[ 21, 42 ]")),

  test("answers through pipes too")
    .withArgs("-i")
    .withDialogue({ wait: "> " }, { send: "'a'.repeat(3)\n" }, { wait: "aaa" }, { end: true })
    .expectStdout(inOrder("> ", "'aaa'")),

  test("shuts down cleanly on SIGTERM")
    .withArgs(
      "-e",
      `const work = setInterval(() => {}, 1000);
       process.on("SIGTERM", () => { clearInterval(work); console.log("saved"); });
       console.log("working");`,
    )
    .withDialogue({ wait: "working" }, { signal: "SIGTERM" })
    .expectStdout("working\nsaved\n"),
]);
