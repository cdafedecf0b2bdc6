import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { DEFAULTS, ENGINES, expectDead, useBuilds } from "./support.js";

const builds = useBuilds();
let bundled: string;
beforeAll(async () => void (bundled = await builds.bundle()));

/** Runs `body` in a Node of its own that has an engine open. `launcher` is shell text that ends in a command. */
function runner(name: string | undefined, body: string, launcher = "exec", entry = bundled) {
  const code = `
    import * as fs from "node:fs";
    import { openEngine } from ${JSON.stringify(entry)};
    const engine = await openEngine(${JSON.stringify(name)}, console.error);
    const start = (script, launch) =>
      engine.start({ ...${JSON.stringify(DEFAULTS)}, stdin: new Uint8Array(), args: ["-c", script], ...launch });
    const sh = (script, launch) =>
      start(script, launch).ended.then((ending) => ending.signal ?? ending.stdout.toString(), (error) => error.message);
    ${body}`;
  const node = [process.execPath, "--input-type=module", "-e", code];
  return execa("bash", ["-c", `${launcher} "$@"`, "bash", ...node], { reject: false, timeout: 100_000 });
}

describe.each(ENGINES)("%s", (name) => {
  test("holds Node open while a program runs, and no longer", async () => {
    const body = `console.log(await sh("sleep 0.1; printf done", { timeoutMs: Infinity, timed: true }), await sh("printf too"))`;
    expect(await runner(name, body)).toMatchObject({ stdout: "done too", stderr: "", exitCode: 0 });
  });

  test.each(["process.exit(7)", "setImmediate(() => { throw 7 })"])(
    "kills groups and jobs on %s",
    async (exit) => {
      const body = `start("sleep 60 & a=$!; set -m; sleep 60 & echo $$ $a $!; wait", {
      file: "/bin/bash",
      onOutput(_, bytes) { fs.writeSync(1, bytes); ${exit} },
    })`;
      const pids = (await runner(name, body)).stdout.split(" ");
      expect(pids).toHaveLength(3);
      for (const pid of pids) await expectDead(pid);
    },
  );

  test("waits for descriptors, and leaves some for the runner", async () => {
    const count = name === "epoll" ? 2000 : 100;
    const body = `
      const onStart = () => Array.from({ length: 16 }, () => fs.openSync("/dev/null")).forEach((fd) => fs.closeSync(fd));
      const all = Array.from({ length: ${count} }, (_, n) => sh("", { file: "/bin/cat", args: [], stdin: Buffer.from("" + n), onStart }));
      console.log((await Promise.all(all)).filter((text, n) => text !== "" + n), all.length);`;
    expect(await runner(name, body, "ulimit -n 256; exec")).toMatchObject({
      stdout: `[] ${count}`,
      stderr: "",
    });
  });

  test("services and finished steps leave descriptors for the steps that follow", async () => {
    const body = `
      const scenario = async () => {
        const first = start("true", { keepGroup: true });
        await first.ended;
        let service;
        await new Promise((onStart, fail) => (service = start("cat", { stdin: "open", timeoutMs: Infinity, onStart })).ended.catch(fail));
        const reply = await sh("printf ok");
        await Promise.all([first.release(), service.release()]);
        return reply;
      };
      console.log(new Set(await Promise.all(Array.from({ length: 40 }, scenario))));`;
    expect(await runner(name, body, "ulimit -n 150; exec")).toMatchObject({
      stdout: "Set(1) { 'ok' }",
      stderr: "",
    });
  });

  test("a program that waits can be stopped, and its timeout has not begun", async () => {
    const body = `
      const holders = Array.from({ length: 40 }, () => start("cat", { stdin: "open" }));
      const stopped = start("echo ran", { onStart: () => console.log("started") });
      const patient = start("true", { timeoutMs: 600 });
      await new Promise((resolve) => setTimeout(resolve, 700));
      stopped.stop();
      console.log((await stopped.ended).stopped);
      for (const holder of holders) holder.endInput();
      console.log((await patient.ended).exitCode);`;
    expect(await runner(name, body, "ulimit -n 128; exec")).toMatchObject({ stdout: "true\n0", stderr: "" });
  });

  test("fails clearly when descriptors are short and nothing will free any", async () => {
    const body = `
      const taken = [];
      try { for (;;) taken.push(fs.openSync("/dev/null")); } catch {}
      const refusal = await sh("true");
      taken.forEach((fd) => fs.closeSync(fd));
      console.log(refusal, await sh("printf recovered"));`;
    const { stdout } = await runner(name, body, "ulimit -n 128; exec");
    expect(stdout).toMatch(/no file descriptors left. Raise the limit \(ulimit -n\).* recovered$/);
  });

  test("works when the runner has closed its own streams", async () => {
    const body = `
      [0, 1, 2].forEach((fd) => fs.closeSync(fd));
      const { stdout, stderr } = await start("cat; echo err >&2", { stdin: Buffer.from("in ") }).ended;
      fs.writeSync(3, stdout + "|" + stderr);`;
    expect((await runner(name, body, "exec 3>&1; exec")).stdout).toBe("in |err");
  });

  test("passes on neither ignored signals nor inherited descriptors", async () => {
    const body = `console.log(await sh("grep SigIgn /proc/$$/status; for fd in 9 99; do readlink /proc/$$/fd/$fd; done; :"))`;
    const { stdout } = await runner(
      name,
      body,
      "trap '' HUP INT USR2; exec 9</etc/passwd 99</etc/passwd; exec",
    );
    // Node closes only the first few for a child, which is a stated limit of the portable engine.
    expect(stdout).toMatch(name === "epoll" ? /^SigIgn:\s0+\n$/ : /^SigIgn:\s0+\n(\/etc\/passwd\n)?$/);
  });
});

test("does not wait for ever on programs that will never end", async () => {
  const body = `
    const all = Array.from({ length: 40 }, () => sh("cat", { stdin: "open", timeoutMs: Infinity }));
    console.log(await all.at(-1));
    await engine.close();`;
  expect((await runner("epoll", body, "ulimit -n 128; exec")).stdout).toContain("no file descriptors left");
});

test("epoll works in a worker thread, which may be terminated", async () => {
  const inner = `import(${JSON.stringify(bundled)}).then(async ({ openEngine }) => {
    const launch = { ...${JSON.stringify(DEFAULTS)}, file: "/bin/cat", stdin: Buffer.from("inside") };
    const { stdout } = await (await openEngine("epoll")).start(launch).ended;
    require("node:worker_threads").parentPort.postMessage(stdout.toString());
  })`;
  const outer = `const worker = new worker_threads.Worker(${JSON.stringify(inner)}, { eval: true });
    worker.on("message", (text) => worker.terminate().then(() => console.log(text)));`;
  expect((await execa(process.execPath, ["-e", outer])).stdout).toBe("inside");
});

testWith("cc")("epoll works where pidfd_open is refused", async () => {
  const body = `console.log(engine.name, JSON.stringify(await Promise.all([
    sh("echo hi"), sh("exec >&- 2>&-; sleep 0.1; kill -40 $$"), sh("sleep 60 & echo left"),
    sh("sleep 60", { timeoutMs: 50 }), sh("echo tty", { terminal: { columns: 80, rows: 24 } }),
  ])))`;
  expect(await runner(undefined, body, `exec ${builds.compile("refuse-pidfd")}`)).toMatchObject({
    stdout: `epoll ${JSON.stringify(["hi\n", "SIGRTMIN+6", "left\n", "SIGTERM", "tty\r\n"])}`,
    stderr: "",
    exitCode: 0,
  });
});

test("without koffi's binary the default falls back and says why, and epoll by name is an error", async () => {
  const dir = scratch();
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(join(root, "node_modules/cross-spawn"), join(dir, "node_modules/cross-spawn"));
  const entry = await builds.bundle(dir, "");
  const body = `console.log(engine.name, await sh("printf ran"))`;

  const fallen = await runner(undefined, body, "exec", entry);
  expect(fallen.stdout).toBe("portable ran");
  expect(fallen.stderr).toMatch(/^the epoll engine cannot load: .*koffi.*Using the portable engine.*$/);
  const named = await runner("epoll", body, "exec", entry);
  expect(named).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringContaining("Use --engine portable"),
  });
});
