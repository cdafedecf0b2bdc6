import { contains, fromFile, not, test as t } from "argvet";
import { describe, expect, test, vi } from "vitest";
import { nextTurn, sleep } from "../../src/shared/clock.js";
import { Echoes } from "../../src/run/dialogue/echoes.js";
import { StreamText } from "../../src/run/dialogue/stream-text.js";
import { LiveOutput } from "../../src/run/dialogue/live-output.js";
import { complaints, ENGINES, resultOf, resultsOf, script, verdict } from "../support/running.js";
import { testWith } from "../support/tools.js";

describe.each(ENGINES)("on %s", (engine) => {
  const one = (member) => resultOf(member, { engine });

  test("waits are met on either stream, and sends are answered", async () => {
    const member = script('printf "name? " >&2; read a; echo "hi $a"; cat')
      .withDialogue(
        { wait: "name? " },
        { send: "é\n" },
        { wait: /^hi (.)$/m },
        { send: new Uint8Array([120]) },
        { end: true },
      )
      .expectStdout("hi é\nx");
    expect(verdict(await one(member))).toBe("passed");
  });

  test("a wait reads on from the last match, and fails at once when the program has ended", async () => {
    const result = await one(
      script("echo a b").withDialogue({ wait: "a" }, { wait: "a" }).withTimeout(1e6).expectExit(0),
    );
    expect(result).toMatchObject({ status: "failed", timedOut: false });
    expect(complaints(result)).toMatch(
      /^dialogue step 2 of 2: the program ended before "a" came\nstdout since the last match:\n.* b/,
    );
  });

  test("a wait that never comes fails at the timeout", async () => {
    const result = await one(
      t("t").withProgram("cat").withDialogue({ wait: "never" }).withTimeout(200).expectExit(0),
    );
    expect(result).toMatchObject({ status: "failed", timedOut: true });
    expect(complaints(result)).toContain('the time ran out before "never" came\nnothing came');
  });

  test("input stays open until end, so a program that ignores its exit command does not pass", async () => {
    const result = await one(
      t("t").withProgram("cat").withDialogue({ send: "exit\n" }).withTimeout(200).expectExit(0),
    );
    expect(result.timedOut).toBe(true);
  });

  test("a signal reaches the program, which shuts down cleanly", async () => {
    const server = script('trap "echo bye; exit 0" TERM; echo up; sleep 60 >/dev/null 2>&1 & wait');
    const member = server.withDialogue({ wait: "up" }, { signal: "SIGTERM" }).expectStdout("up\nbye\n");
    expect(verdict(await one(member))).toBe("passed");
  });

  test("a signal to a program that has ended fails, as nothing was tested", async () => {
    // Each signal lets the loop turn, so one of so many finds the program gone.
    const signals = Array.from({ length: 50_000 }, () => ({ signal: "SIGCONT" }));
    const result = await one(
      script("true")
        .withDialogue(...signals)
        .expectExit(0),
    );
    expect(verdict(result)).toMatch(/^failed: dialogue step .*: the program ended before it could be sent/);
  });

  test("a file to send that is missing is an error", async () => {
    const result = await one(
      t("t")
        .withProgram("cat")
        .withDialogue({ send: fromFile("./none") })
        .expectExit(0),
    );
    expect(verdict(result)).toMatch(/^errored: fromFile: there is no/);
  });
});

test("what one stream said long before a match on the other is behind it", async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "setImmediate"] });
  onTestFinished(() => void vi.useRealTimers());
  const heard = async (apart) => {
    const transcript = new LiveOutput(false, 1000);
    transcript.add("stderr", Buffer.from("first"));
    // Timers of one length fire in the order in which they were set, so this one follows the output's own.
    if (apart) await sleep(100).then(nextTurn).then(nextTurn).then(nextTurn);
    transcript.add("stdout", Buffer.from("second"));
    transcript.close();
    return (await transcript.wait("second")) && transcript.wait("first");
  };
  expect([await heard(true), await heard(false)]).toEqual([false, true]);
});

describe.each(ENGINES)("on a terminal of %s", (engine) => {
  const one = (member) => resultOf(member, { engine });
  const terminal = (text) => script(text).withTerminal();

  test("both streams arrive as stdout, with the size and TERM set", async () => {
    const member = script('stty size; echo "$TERM" >&2').withTerminal({ columns: 100, rows: 30 });
    expect(verdict(await one(member.expectStdout("30 100\r\nxterm-256color\r\n")))).toBe("passed");
  });

  test("without a dialogue, stdin is typed and then ended", async () => {
    expect(verdict(await one(terminal("wc -c").withStdin("ab\nc").expectScreen("ab\nc4\n")))).toBe("passed");
  });

  test("a wait is never met by the echo", async () => {
    const silent = terminal("read a").withDialogue({ send: "secret\n" }, { wait: "secret" }).expectExit(0);
    expect(verdict(await one(silent))).toMatch(/^failed: [^]*only as the echo/);
    const repeats = terminal("head -1")
      .withDialogue({ send: "secret\n" }, { wait: "secret\n" })
      .expectExit(0);
    expect(verdict(await one(repeats))).toBe("passed");
  });

  test.each([
    ["after its prompt", [{ wait: "> " }]],
    ["before it is ready", []],
  ])("nor by a line editor's own echo of what was typed %s", async (_, first) => {
    const editor = t("t").withProgram("bash").withArgs("-c", "read -e -p '> ' a").withTerminal();
    const result = await one(
      editor.withDialogue(...first, { send: "secret\n" }, { wait: "secret" }).expectExit(0),
    );
    expect(verdict(result)).toMatch(/^failed: [^]*only as the echo/);
  });

  test.each([
    ["in pieces", ["sec", "ret\n"]],
    ["with a tab", ["secret\tb\n"]],
    ["with a key erased", ["secret ab\x7fc\n"]],
    ["with an arrow key", ["secret a\x1b[Db\n"]],
  ])("nor by the echo of a line typed %s", async (_, sends) => {
    const node =
      "readline.createInterface(process.stdin, process.stdout).question('> ', () => process.exit())";
    const programs = [
      ["bash", "-c", "read -e -p '> ' a"],
      ["bash", "-c", "read -p '> ' a"],
      [process.execPath, "-e", node],
    ];
    const steps = [{ wait: "> " }, ...sends.map((send) => ({ send })), { wait: "secret" }];
    const members = programs.map((program, at) =>
      t(`${at}`)
        .withProgram(program)
        .withTerminal()
        .withDialogue(...steps)
        .expectExit(0),
    );
    for (const result of await resultsOf(members, { engine }))
      expect(verdict(result)).toMatch(/^failed: [^]*only as the echo/);
  });

  test("a line that is called up from the history is an answer", async () => {
    const member = t("t")
      .withProgram(["bash", "-c", "read -e -p '> ' a; history -s $a; read -e -p '> ' b; exit 0"])
      .withTerminal()
      .withDialogue(
        { wait: "> " },
        { send: "one\n" },
        { wait: "> " },
        { send: "\x1b[A" },
        { wait: "one" },
        { send: "\n" },
      );
    expect(verdict(await one(member.withTimeout(5000).expectExit(0)))).toBe("passed");
  });

  test("a flood of what looks like a redrawn echo meets a wait", async () => {
    const member = terminal("read a; yes '> y' | head -n 50000").withDialogue({ send: "y\n" }, { wait: "y" });
    expect(verdict(await one(member.expectExit(0)))).toBe("passed");
  });

  test("a control with a count of billions does not hang the emulator", async () => {
    const controls = "bILMSTZ".replace(/./g, "\\033[2000000000$&");
    expect(verdict(await one(terminal(`printf 'a${controls}'`).expectScreen("a\n")))).toBe("passed");
  });

  test("a password is not echoed, so a program that repeats it meets the wait", async () => {
    const member = terminal("stty -echo; echo go; head -1").withDialogue(
      { wait: "go\n" },
      { send: "secret\n" },
      { wait: "secret" },
    );
    expect(verdict(await one(member.expectStdout("go\r\nsecret\r\n")))).toBe("passed");
  });

  test("a wait looks past colour codes, unless it names one", async () => {
    const coloured = terminal(String.raw`printf 'a\033[31mb\033[0mc \033[32md\n'`).expectScreen("abc d\n");
    expect(verdict(await one(coloured.withDialogue({ wait: "abc" }, { wait: "\x1b[32md" })))).toBe("passed");
    expect((await one(coloured.withDialogue({ wait: "abc" }, { wait: "\x1b[31m" }))).status).toBe("failed");
  });

  test("the screen is what was drawn, and a wrong one fails", async () => {
    const drawn = terminal(String.raw`printf 'old\r\033[Knew\033[3;5Hthere'`);
    expect(verdict(await one(drawn.expectScreen("new\n\n    there\n")))).toBe("passed");
    expect((await one(drawn.expectScreen(contains("old")))).status).toBe("failed");
  });

  test("a cursor query is answered", async () => {
    const asks = String.raw`stty -echo; printf 'abc\033[6n'; read -d R place; echo " at ${"$"}{place#*[}"`;
    const member = t("t")
      .withProgram("bash")
      .withArgs("-c", asks)
      .withTerminal()
      .withDialogue({ wait: " at " });
    expect(verdict(await one(member.expectScreen("abc at 1;4\n")))).toBe("passed");
  });

  testWith("less")(
    "a full-screen program is judged by its last picture, unless something else is left",
    async () => {
      const pager = (before) =>
        terminal(`${before}; less page`)
          .withFiles({ page: "alpha\n".repeat(40) })
          .withDialogue({ wait: "page" }, { send: "q" });
      expect(verdict(await one(pager("true").expectScreen("alpha\n".repeat(23))))).toBe("passed");
      expect(verdict(await one(pager("echo before").expectScreen(not(contains("alpha")))))).toBe("passed");
    },
  );

  test("a flood neither hangs the emulator nor a wait", async () => {
    const member = terminal("seq 150000; echo done")
      .withDialogue({ wait: "done" })
      .expectScreen(/150000\ndone\n$/);
    expect(verdict(await one(member))).toBe("passed");
  });
});

test("an escape code or a character may be split between reads", () => {
  const stream = new StreamText(true);
  for (const byte of Buffer.from("é\x1b[1;31mx\x1b]0;title\x07y\x1b(B\x1b=z")) stream.add(Buffer.of(byte));
  expect(stream.text).toBe("éxyz");
});

test("a key that a program reads is not taken for the echo of a longer word, and half an echo is one", () => {
  const echoes = new Echoes();
  echoes.expect("q", "raw", 0);
  expect([echoes.within("quit")(0, 4), echoes.within("quit")(0, 1)]).toEqual([false, true]);
  echoes.expect("hello\n", "raw", 4);
  expect(echoes.within("quithel")(4, 7)).toBe(true);
});

test("a line that an editor draws anew as it grows is an echo each time", () => {
  const echoes = new Echoes();
  echoes.expect("abc\n", "raw", 2);
  const output = "> ab> abc\r\nab";
  const inEcho = echoes.within(output);
  expect([inEcho(2, 4), inEcho(6, 8), inEcho(11, 13)]).toEqual([true, true, false]);
});
