import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { ENGINES, expectDead, holdLoop, useEngine } from "./support.js";

const terminal = { columns: 100, rows: 30 };

describe.each(ENGINES)("%s", (name) => {
  const { sh, talk } = useEngine(name, { terminal });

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

  test("keeps the tail that is still unread long after the exit", async () => {
    const { child, shown, type, ended } = talk(
      "stty -echo; echo ready; read x; exec head -c 10000 /dev/zero",
    );
    await shown(/ready/);
    type("\n");
    holdLoop(500);
    expect([child.hasExited, (await ended).stdout.length, (await ended).leaked]).toEqual([
      false,
      10_007,
      false,
    ]);
  });

  test("keeps all the output of many quick programs", async () => {
    const endings = await Promise.all(Array.from({ length: 40 }, () => sh("printf %9000s end")));
    expect(new Set(endings.map(({ stdout }) => stdout))).toEqual(new Set(["end".padStart(9000)]));
  });

  test.each([{}, { SHLVL: "3", PS1: "$ " }])(
    "the program gets its own name, and no variable but its own: %j",
    async (more) => {
      const env = { PATH: "/usr/bin:/bin", "odd-name": "it's", OLDPWD: "/kept", ...more };
      for (const argv0 of ["cat", "/usr/bin/cat", "-it's"]) {
        const args = ["/proc/self/cmdline", "/proc/self/environ"];
        const words = (await sh("", { file: "/usr/bin/cat", argv0, args, env })).stdout.split("\0");
        expect(words.slice(0, 3)).toEqual([argv0, ...args]);
        expect(words.slice(3, -1).sort()).toEqual(
          Object.entries(env)
            .map((pair) => pair.join("="))
            .sort(),
        );
      }
    },
  );

  test("a stream may be redirected, and the umask set", async () => {
    const dir = scratch({ in: "text\n" });
    const redirects = { stdin: `${dir}/in`, stdout: `${dir}/it's` };
    const { stdout } = await sh("cat; test -t 2 && umask >&2", { redirects, umask: 0o027 });
    expect([stdout, readFileSync(redirects.stdout, "utf8")]).toEqual(["0027\r\n", "text\n"]);
  });

  test("a start that fails is no exit", async () => {
    await expect(sh("true", { cwd: "/no/such" })).rejects.toThrow("directory");
    await expect(sh(`: ${"x".repeat(200_000)}`)).rejects.toThrow("cannot start");
  });

  test("a real-time signal is named", async () => {
    expect((await sh("kill -40 $$")).signal).toBe("SIGRTMIN+6");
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

// On Linux the portable engine cannot do this, as docs/platforms.md says.
describe("epoll", () => {
  const { sh, talk } = useEngine("epoll", { terminal });

  test("a program gets no descriptor of another's terminal", async () => {
    await talk("echo up; read x").shown(/up/);
    for (const launch of [{}, { terminal: undefined }])
      expect((await sh("ls -1 /proc/$$/fd; :", launch)).stdout.split(/\s+/)).toEqual(["0", "1", "2", ""]);
  });
});
