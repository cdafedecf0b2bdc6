// argvet, tested by argvet: what a person sees and does at a terminal.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { contains, each, fromFile, group, inDir, inOrder, like, not, suite, test } from "argvet";
import { isAlive } from "../support/alive.js";

// Fixtures are copied in, so that no history of earlier runs changes their order.
const gated = test()
  .withFiles({ "gated.ts": fromFile("./fixtures/gated.ts") })
  .withArgs("gated.ts", "-j1")
  .withEnv({ COLORTERM: "truecolor" });
const watched = gated
  .withTerminal()
  .withDialogue({ wait: "1/2  1 passed" }, { wait: "gated > second" }, { send: "\n" });

const endless = test()
  .withFiles({ "endless.ts": fromFile("./fixtures/endless.ts") })
  .withArgs("endless.ts", "--reporter=pretty", "--reporter=json=report.json")
  .withFiles({ "tmp/keep": "" })
  .withEnv({ TMPDIR: inDir("tmp") })
  .expectDirectory("tmp", { keep: "" })
  .expectThat("no process is left", async ({ dir }) => {
    // A process that has been sent SIGKILL dies when it is next scheduled.
    const pid = readFileSync(join(dir, "pid"), "utf8");
    while (isAlive(pid)) await setTimeout(5);
    return true;
  });

const stopsInOrder = endless
  .expectStdout(inOrder("0 passed, 0 failed, ", "2 cancelled"))
  .expectFile("after", "ran")
  .expectFile("report.json", (text) => JSON.parse(text).counts.cancelled === 2);

const cursorIsShown = ({ stdout }) => stdout.lastIndexOf("\x1b[?25h") >= stdout.lastIndexOf("\x1b[?25l");

export default suite(
  "argvet",
  [process.execPath, "../../bin/argvet.cjs"],
  [
    group("the progress bar", [
      watched
        .withName("shows the counts and the running test, then ends full")
        .expectScreen(
          like(
            "✔ gated > first[..]\n...\n████████████████████████████████████████ [..]\n2 passed, 0 failed\n",
          ),
        )
        .expectScreen(not(contains("1/2")))
        .expectThat("the cursor is shown again", cursorIsShown),
      watched
        .withName("is a gradient")
        .expectStdout((text) => new Set(text.match(/\x1b\[38;2;[\d;]+m█/g)).size >= 20),
      watched
        .withName("has no colour under NO_COLOR")
        .withEnv({ NO_COLOR: "1" })
        .expectStdout(not(/\x1b\[[\d;]*m/)),
      gated
        .withName("is left out of a pipe")
        .withStdin("\n")
        .expectStdout(not(/[█░\x1b]/))
        .expectStdout(/^2 passed, 0 failed\n$/m),
    ]),

    stopsInOrder
      .withName("Ctrl-C stops the tests, runs the hooks, reports and cleans up")
      .withTerminal()
      .withDialogue({ wait: "now running" }, { send: "\x03" })
      .expectExit(130)
      .expectThat("the cursor is shown again", cursorIsShown),

    endless
      .withName("a second Ctrl-C kills at once, though a hook would never end")
      .withEnv({ STUBBORN: "1" })
      .withTerminal()
      .withDialogue({ wait: "now running" }, { send: "\x03" }, { wait: "now stopping" }, { send: "\x03" })
      .addArgs("--timeout=600000")
      .expectExit(130)
      .expectThat("the cursor is shown again", cursorIsShown),

    each("SIGTERM does as Ctrl-C does", { epoll: "epoll", portable: "portable" }, (engine) =>
      stopsInOrder
        .addArgs("--engine", engine)
        .withDialogue({ wait: "now running" }, { signal: "SIGTERM" })
        .expectExit(143),
    ),
  ],
);
