import { randomBytes } from "node:crypto";
import { readdirSync, realpathSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { ENGINES, expectDead, holdLoop, stateOf, useEngine } from "./support.js";

describe.each(ENGINES)("%s", (name) => {
  const { start, sh, talk, close } = useEngine(name);
  const bash = { file: "/bin/bash", argv0: "bash" };

  describe("starting", () => {
    test("gives both streams and the exit code", async () => {
      expect(await sh("cat; echo err >&2; exit 3", { stdin: Buffer.from("in\n") })).toEqual({
        exitCode: 3,
        signal: null,
        stdout: "in\n",
        stderr: "err\n",
        durationMs: expect.toSatisfy((ms) => ms > 0),
        timedOut: false,
        leaked: false,
        overflowed: null,
        stopped: false,
      });
    });

    test("passes words untouched, under the given name, in the given directory", async () => {
      const words = ["", "a b", "$HOME", "'\"\\", "é😀\n", "x".repeat(100_000)];
      const cwd = scratch();
      const script = 'pwd -P; head -c6 /proc/$$/cmdline; printf "%s|" "$@"';
      const { stdout } = await sh("", { args: ["-c", script, "sh", ...words], argv0: "other", cwd });
      expect(stdout).toBe(`${realpathSync(cwd)}\nother\0${words.join("|")}|`);
    });

    test("gives exactly the environment that was asked for", async () => {
      const { stdout } = await sh("", { file: "/usr/bin/env", args: [], env: { A: "1=2", EMPTY: "" } });
      expect(stdout).toBe("A=1=2\nEMPTY=\n");
    });

    test("the program leads its own session and group", async () => {
      const [pid, group, session] = (await sh("cut -d' ' -f1,5,6 /proc/$$/stat")).stdout.trim().split(" ");
      expect([group, session]).toEqual([pid, pid]);
    });

    test("no signal is ignored or blocked", async () => {
      const args = ["-E", "^Sig(Blk|Ign)", "/proc/self/status"];
      const { stdout } = await sh("", { file: "/bin/grep", args });
      expect(stdout).toMatch(/^SigBlk:\s0+\nSigIgn:\s0+\n$/);
    });

    test("only three descriptors are open, while other programs run", async () => {
      talk("cat");
      expect((await sh("ls /proc/$$/fd; :")).stdout).toBe("0\n1\n2\n");
    });

    test("leaves no descriptor and no zombie", async () => {
      await sh("true");
      const before = readdirSync("/proc/self/fd").length;
      const pids = [];
      for (const script of ["cat", "exit 1", "exec <&- >&- 2>&-"])
        pids.push((await sh(`echo $$; ${script}`)).stdout);
      await sh("", { file: "/no/such" }).catch(() => {});
      expect(readdirSync("/proc/self/fd").length).toBe(before);
      expect(pids.map(stateOf)).toEqual(["gone", "gone", "gone"]);
    });
  });

  describe("streams", () => {
    const big = randomBytes(20 << 20);

    test.each([0, 1, 4096, 4097, 65536, 65537, big.length])("%i bytes pass through cat", async (size) => {
      const stdin = big.subarray(big.length - size);
      const { stdout, exitCode } = await start({ file: "/bin/cat", stdin }).ended;
      expect([exitCode, stdout.equals(stdin)]).toEqual([0, true]);
    });

    test.each(["head -c1 >/dev/null", "true", "exec <&-; echo"])(
      "unread input is no error: %s",
      async (script) => {
        expect(await sh(script, { stdin: big })).toMatchObject({ exitCode: 0, stderr: "", leaked: false });
      },
    );

    test("unread input does not reach the next program", async () => {
      await sh("true", { stdin: Buffer.from("stale") });
      expect((await sh("cat")).stdout).toBe("");
    });

    test("the streams are pipes, and can be opened by name", async () => {
      const script = "test -p /dev/stdin && test -p /dev/stdout && cat /dev/stdin && echo x >/dev/stderr";
      expect(await sh(script, { stdin: Buffer.from("in") })).toMatchObject({ stdout: "in", stderr: "x\n" });
    });

    test("waits for a program that closes its streams and runs on", async () => {
      expect(await sh("exec >&- 2>&-; sleep 0.3; exit 4")).toMatchObject({ exitCode: 4, leaked: false });
    });

    test.each([
      ["yes", "stdout"],
      ["yes >&2", "stderr"],
    ] as const)("%s stops at the limit", async (script, stream) => {
      const ending = await sh(script, { maxOutput: 100_000 });
      expect(ending).toMatchObject({
        overflowed: stream,
        signal: "SIGKILL",
        stopped: false,
        timedOut: false,
      });
      expect(ending[stream]).toBe("y\n".repeat(50_000));
    });

    test("the limit itself is allowed, and a byte more is not", async () => {
      expect((await sh("printf 1234", { maxOutput: 4 })).overflowed).toBe(null);
      expect((await sh("printf 12345", { maxOutput: 4 })).overflowed).toBe("stdout");
    });

    test("a listener may keep what it is given", async () => {
      const kept: Buffer[] = [];
      const stdin = big.subarray(0, 3 << 20);
      await start({ file: "/bin/cat", stdin, onOutput: (_, bytes) => kept.push(bytes) }).ended;
      expect(Buffer.concat(kept).equals(stdin)).toBe(true);
    });

    test("a flood starves neither other programs nor timeouts", async () => {
      const flood = start({ args: ["-c", "yes &"], keepGroup: true, maxOutput: Infinity });
      await flood.ended;
      expect((await sh("echo heard")).stdout).toBe("heard\n");
      expect((await sh("sleep 60", { timeoutMs: 20 })).timedOut).toBe(true);
      expect(await flood.release()).toBe(true);
    });
  });

  describe("signals", () => {
    test.each(["SEGV", "ABRT", "KILL", "PIPE", "TERM"])("names SIG%s", async (signal) => {
      const ending = await sh(`ulimit -c 0; kill -${signal} $$`);
      expect(ending).toMatchObject({ exitCode: null, signal: `SIG${signal}` });
    });

    test("exit 139 is no signal", async () => {
      expect(await sh("exit 139")).toMatchObject({ exitCode: 139, signal: null });
    });

    test("names a real-time signal", async () => {
      const { child, shown, ended } = talk("echo $$; exec cat");
      const pid = await shown(/\n/);
      child.signal("SIGRTMIN+3");
      // The portable engine must see the streams close before Node reaps, which a busy machine can upset.
      while (stateOf(pid) !== "Z") holdLoop(1);
      expect(await ended).toMatchObject({ exitCode: null, signal: "SIGRTMIN+3" });
    });

    test("a signal reaches the program alone", async () => {
      const script = "sleep 60 >&- 2>&- & trap 'kill $!; wait $!; echo $?; exit' USR1; echo ready; wait";
      const { child, shown, ended } = talk(script);
      await shown(/ready/);
      child.signal("SIGUSR1");
      expect(await ended).toMatchObject({ stdout: "ready\n143\n", stopped: false });
    });
  });

  describe("timeouts", () => {
    test("SIGTERM comes first", async () => {
      const ending = await sh("exec sleep 60", { timeoutMs: 50 });
      expect(ending).toMatchObject({ timedOut: true, signal: "SIGTERM", stopped: false });
      expect(ending.durationMs).toBeGreaterThanOrEqual(50);
    });

    test("SIGKILL follows, for the group and for jobs, and the output so far is kept", async () => {
      const script = 'trap "" TERM; sleep 60 & echo $!; set -m; sleep 60 >&- 2>&- & echo $!; wait';
      const ending = await sh(script, { ...bash, timeoutMs: 500 });
      expect(ending).toMatchObject({ timedOut: true, signal: "SIGKILL" });
      expect(ending.durationMs).toBeGreaterThanOrEqual(1500);
      for (const pid of ending.stdout.trim().split("\n")) await expectDead(pid);
    });

    test.each([2 ** 31, 2 ** 53, Infinity])("a timeout of %d is not one of 1 ms", async (timeoutMs) => {
      expect(await sh("sleep 0.02", { timeoutMs })).toMatchObject({ exitCode: 0, timedOut: false });
    });

    test("a held loop causes no timeout and loses no output", async () => {
      const quick = talk("echo ready; read go; echo done", { timeoutMs: 700 });
      const blocked = talk("echo ready; read go; head -c 1000000 /dev/zero", { timeoutMs: 700 });
      await Promise.all([quick.shown(/ready/), blocked.shown(/ready/)]);
      quick.type("\n");
      blocked.type("\n");
      holdLoop(900);
      expect(await quick.ended).toMatchObject({ stdout: "ready\ndone\n", timedOut: false, leaked: false });
      const { stdout, timedOut } = await blocked.ended;
      expect([stdout.length, timedOut]).toEqual([1_000_006, false]);
    });

    test("a held loop does not count as a timed program's duration", async () => {
      const { shown, type, ended } = talk("echo ready; read go; sleep 0.1", { timed: true });
      await shown(/ready/);
      type("\n");
      const began = performance.now();
      holdLoop(1500);
      const { durationMs } = await ended;
      expect(durationMs).toBeGreaterThanOrEqual(100);
      expect(durationMs).toBeLessThan(performance.now() - began);
    });
  });

  describe("what a program leaves running", () => {
    test.each([
      ["in its group", "sleep 60 & echo $!"],
      ["as a job", "set -m; sleep 60 & echo $!"],
    ])("is killed and marked when it holds the streams %s", async (_, script) => {
      const ending = await sh(script, bash);
      expect(ending).toMatchObject({ exitCode: 0, leaked: true, timedOut: false });
      await expectDead(ending.stdout);
    });

    test("may finish its output within the grace period", async () => {
      // Its input ends when the program exits, which is the cue.
      const { ended } = talk("exec 3<&0; { read cue <&3; echo late; } &");
      expect(await ended).toMatchObject({ stdout: "late\n", leaked: false });
    });

    test("dies with the group when it has closed the streams", async () => {
      const ending = await sh("exec 3>&1 >&- 2>&-; sleep 60 3>&- & echo $! >&3");
      await expectDead(ending.stdout);
    });

    test("dies as the engine closes when it is a job that has closed the streams", async () => {
      const { stdout: pid } = await sh("set -m; sleep 60 >/dev/null 2>&1 & echo $!", bash);
      await close();
      await expectDead(pid);
    });

    test("hangs nothing when it escapes the session, and cannot write into a later test", async () => {
      const script = "trap '' PIPE; echo $$; exec >&2; while :; do echo stray; sleep 0.01; done";
      const cwd = scratch({ escape: `#!/bin/sh\n${script}` });
      const ending = await sh("mkfifo id; setsid ./escape >id & head -n1 id", { cwd });
      onTestFinished(() => void process.kill(Number(ending.stdout), "SIGKILL"));
      expect(ending).toMatchObject({ exitCode: 0, leaked: true });
      expect(await sh("sleep 0.1")).toMatchObject({ stdout: "", stderr: "", leaked: false });
    });

    test.each([
      ["sleep 60 & echo $!", true],
      ["exec 3>&1 >&- 2>&-; sleep 60 3>&- & echo $! >&3", false],
    ])("lives until release with keepGroup: %s", async (script, leaked) => {
      const { child, ended } = talk(script, { keepGroup: true });
      const ending = await ended;
      expect(ending.leaked).toBe(leaked);
      await sh("true");
      expect(stateOf(ending.stdout)).toMatch(/[RSD]/);
      expect(await child.release()).toBe(true);
      await expectDead(ending.stdout);
      expect(await child.release()).toBe(false);
    });

    test("release tells when there was none", async () => {
      const { child, ended } = talk("true", { keepGroup: true });
      await ended;
      expect(await child.release()).toBe(false);
    });
  });

  describe("control", () => {
    test("input stays open until it is ended, and keeps its order", async () => {
      const { child, shown, type, ended } = talk("cat");
      type("one\n");
      await shown(/one/);
      type("x".repeat(300_000));
      type("two");
      child.endInput();
      type("too late");
      expect((await ended).stdout).toBe(`one\n${"x".repeat(300_000)}two`);
    });

    test("stop lets the whole group clean up, even when suspended", async () => {
      const inner = "trap 'echo cleaned; exit' TERM; echo $$; kill -STOP $$; read line";
      const { child, shown, ended } = talk("", { args: ["-c", 'sh -c "$0"; :', inner] });
      const pid = await shown(/\n/);
      await expect.poll(() => stateOf(pid), { timeout: 20_000 }).toBe("T");
      child.stop();
      expect(await ended).toMatchObject({ stdout: `${pid}cleaned\n`, signal: "SIGTERM", stopped: true });
    });

    test("kill is sent before it returns", async () => {
      const { child, shown, ended } = talk('trap "" TERM; echo $$; exec cat');
      const pid = await shown(/\n/);
      child.kill();
      while (stateOf(pid) !== "Z") holdLoop(1);
      expect(await ended).toMatchObject({ signal: "SIGKILL", stopped: true, timedOut: false });
    });

    test("every method is safe at once, and after the end", async () => {
      const { child, ended } = talk("cat");
      const callAll = () => {
        child.kill();
        child.send(Buffer.from("x"));
        child.endInput();
        child.signal("SIGINT");
        child.stop();
        return child.inputMode();
      };
      expect(callAll()).toBe("hidden");
      expect(await ended).toMatchObject({ signal: "SIGKILL", stopped: true });
      expect(callAll()).toBe("hidden");
      expect(await child.release()).toBe(false);
    });

    test("close kills what runs, and nothing starts after it", async () => {
      const { shown, ended } = talk("sleep 60 & echo $!; wait");
      const pid = await shown(/\n/);
      await close();
      expect(await ended).toMatchObject({ signal: "SIGKILL", stopped: true });
      await expectDead(pid);
      expect(await sh("echo ran")).toMatchObject({ stdout: "", exitCode: null, stopped: true });
    });
  });
});
