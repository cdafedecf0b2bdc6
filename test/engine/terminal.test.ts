import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { testWith } from "../support/tools.js";
import { expectDead, useEngine } from "./support.js";

const terminal = { columns: 100, rows: 30 };

describe("epoll", () => {
  const { sh, talk } = useEngine("epoll", { terminal });

  test("is the controlling terminal, of the given size, for all three streams", async () => {
    const script =
      "test -t 0 && test -t 1 && test -t 2 && stty size >/dev/tty; echo err >&2; ls -1 /proc/$$/fd; :";
    expect(await sh(script)).toMatchObject({
      stdout: "30 100\r\nerr\r\n0\r\n1\r\n2\r\n",
      stderr: "",
      leaked: false,
    });
  });

  test("keeps the tail of a program that prints 1 MB and exits", async () => {
    const endings = await Promise.all([1, 2, 3].map(() => sh("exec head -c 1000000 /dev/zero")));
    expect(endings.map(({ stdout }) => stdout.length)).toEqual([1e6, 1e6, 1e6]);
  });

  test.each(["", "line\n", "unfinished"])("types %j and then ends the input", async (text) => {
    const { stdout } = await sh("wc -c", { stdin: Buffer.from(text) });
    expect(stdout).toBe(`${text.replace("\n", "\r\n")}${text.length}\r\n`);
  });

  test.each([
    ["many lines", "a line of text\n".repeat(20_000)],
    [
      "lines longer than the kernel's editor holds",
      `${"x".repeat(50_000)}\n${"y".repeat(4000)}\n${"z".repeat(8000)}`,
    ],
  ])("loses nothing of %s", async (_, text) => {
    const { child, shown, type, ended } = talk("stty -echo; echo ready; wc -c");
    await shown(/ready/);
    type(text);
    child.endInput();
    expect((await ended).stdout).toBe(`ready\r\n${text.length}\r\n`);
  });

  test("unread input is no error", async () => {
    expect(await sh("true", { stdin: Buffer.from("line\n".repeat(100_000)) })).toMatchObject({
      exitCode: 0,
      leaked: false,
    });
  });

  test("still types after the end of input, which comes once", async () => {
    const { child, shown, type, ended } = talk("cat; echo again; read line; echo got $line");
    child.endInput();
    await shown(/again/);
    type("more\n");
    expect((await ended).stdout).toBe("again\r\nmore\r\ngot more\r\n");
  });

  testWith("python3")("the end of input survives a line editor that starts later", async () => {
    const ending = await sh("exec python3 -q", { stdin: Buffer.from("6 * 7\n") });
    expect(ending).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("42") });
  });

  test("tells how input is treated", async () => {
    const { child, shown, type } = talk(
      "echo 1; read x; stty -echo; echo 2; read x; stty raw; echo 3; read x",
    );
    for (const [step, mode] of [
      [/1/, "echo"],
      [/2/, "hidden"],
      [/3/, "raw"],
    ] as const) {
      await shown(step);
      expect(child.inputMode()).toBe(mode);
      type("\n");
    }
  });

  test("a typed Ctrl-C interrupts the program", async () => {
    const { shown, type, ended } = talk("", { file: "/bin/cat", args: [] });
    type("up\n");
    await shown(/up\r\nup/);
    type("\x03");
    expect(await ended).toMatchObject({ signal: "SIGINT", stopped: false });
  });

  test("erasing takes back a whole character", async () => {
    expect((await sh("wc -c", { stdin: Buffer.from("é\x7f\n") })).stdout).toMatch(/\n1\r\n$/);
  });

  test("a program may close its streams and open the terminal again", async () => {
    const script = "exec </dev/null >/dev/null 2>&1; sleep 0.1; echo back >/dev/tty";
    expect(await sh(script)).toMatchObject({ stdout: "back\r\n", exitCode: 0 });
  });

  test("what outlives the hang-up is killed, and no descriptor is left", async () => {
    const before = readdirSync("/proc/self/fd").length;
    const ending = await sh('trap "" HUP; sleep 60 & echo $!');
    expect(ending.leaked).toBe(true);
    await expectDead(ending.stdout);
    await expect(sh("", { file: "/no/such" })).rejects.toThrow("no such file");
    expect(readdirSync("/proc/self/fd").length).toBe(before);
  });

  test("timeouts and the output limit hold", async () => {
    expect((await sh("sleep 60", { timeoutMs: 30 })).timedOut).toBe(true);
    expect((await sh("yes", { maxOutput: 10_000 })).overflowed).toBe("stdout");
  });
});

describe("portable", () => {
  const { sh } = useEngine("portable", { terminal });

  test("says that it has no terminal", async () => {
    await expect(sh("true")).rejects.toThrow("the portable engine has no terminal");
  });
});
