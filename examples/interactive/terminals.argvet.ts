import { contains, not, suite, test } from "argvet";
import { onTerminal } from "./terminal.js";

export const password = suite(
  "getpass",
  ["python3", "-c", "import getpass; print(len(getpass.getpass()), 'letters')"],
  [
    onTerminal
      .withName("reads a password from /dev/tty, and does not show it")
      .withDialogue({ wait: "Password: " }, { send: "sesame\n" })
      .expectScreen("Password:\n6 letters\n"),
  ],
  { requires: ["python3"] },
);

const book = Array.from({ length: 100 }, (_, n) => `line ${n + 1}\n`).join("");

export const pager = suite(
  "less",
  "less",
  [
    onTerminal
      .withName("goes to the end of a file")
      .withTerminal({ columns: 40, rows: 4 })
      .withFiles({ "book.txt": book })
      .withArgs("book.txt")
      .withDialogue({ wait: "book.txt" }, { send: "G" }, { wait: "(END)" }, { send: "q" })
      .expectScreen("line 98\nline 99\nline 100\n"),
  ],
  { requires: ["less"] },
);

const search = test()
  .withFiles({ "hay.txt": "a needle here\n" })
  .withArgs("--color=auto", "needle", "hay.txt");

export const colours = suite("grep", "grep", [
  search
    .with(onTerminal)
    .withName("colours on a terminal")
    .expectStdout(contains("\x1b["))
    .expectScreen("a needle here\n"),
  search.withName("does not colour in a pipe").expectStdout(not(contains("\x1b["))),
]);
