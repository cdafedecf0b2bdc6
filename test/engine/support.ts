import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect } from "vitest";
import type { Ending, Engine, EngineName, Launch } from "../../src/engine/engine.js";
import { openEngine } from "../../src/engine/open.js";
import { root } from "../support/command.js";

export const ENGINES = ["epoll", "portable"] as const;

export const DEFAULTS = {
  file: "/bin/sh",
  argv0: "sh",
  args: [],
  env: { PATH: "/usr/bin:/bin" },
  cwd: "/",
  timeoutMs: 60_000,
  maxOutput: 64 << 20,
};

export const readable = (ending: Ending) => ({
  ...ending,
  stdout: ending.stdout.toString(),
  stderr: ending.stderr.toString(),
});

/** A fresh engine for each test of the enclosing block. */
export function useEngine(name: EngineName, defaults: Partial<Launch> = {}) {
  let engine: Engine;
  beforeEach(async () => void (engine = await openEngine(name, expect.unreachable)));
  afterEach(() => engine.close());

  const start = (launch: Partial<Launch>) =>
    engine.start({ ...DEFAULTS, stdin: new Uint8Array(), ...defaults, ...launch });
  const sh = (script: string, launch: Partial<Launch> = {}) =>
    start({ args: ["-c", script], ...launch }).ended.then(readable);

  /** Starts a script with open input. `shown` waits for its stdout to match. */
  function talk(script: string, launch: Partial<Launch> = {}) {
    let text = "";
    let look = () => {};
    const onOutput = (stream: string, bytes: Buffer) => {
      if (stream === "stdout") text += bytes.toString();
      look();
    };
    const child = start({ args: ["-c", script], stdin: "open", onOutput, ...launch });
    const shown = (pattern: RegExp) =>
      new Promise<string>((resolve, reject) => {
        look = () => (pattern.test(text) ? resolve(text) : undefined);
        look();
        child.ended.then(() => reject(new Error(`ended with ${JSON.stringify(text)}`)), reject);
      });
    const type = (keys: string) => child.send(Buffer.from(keys));
    return { child, shown, type, ended: child.ended.then(readable) };
  }
  return { start, sh, talk, close: () => engine.close() };
}

export function stateOf(pid: number | string) {
  expect(Number(pid)).toBeGreaterThan(1);
  try {
    return /\) (\w)/.exec(readFileSync(`/proc/${Number(pid)}/stat`, "utf8"))![1];
  } catch {
    return "gone";
  }
}

/** A container's first process may never reap orphans, so a zombie counts. */
export const expectDead = (pid: number | string) =>
  expect.poll(() => stateOf(pid), { interval: 10, timeout: 20_000 }).toMatch(/^(gone|Z|X)$/);

export const holdLoop = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** A directory for what is built once for a test file. */
export function useBuilds() {
  const dir = mkdtempSync(join(tmpdir(), "argvet-test-"));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  return {
    compile(name: string, ...flags: string[]) {
      const program = join(dir, name + flags.length);
      execFileSync("cc", [join(root, "test/engine/fixtures", `${name}.c`), "-o", program, ...flags]);
      return program;
    },
    /** The engine alone, for a runner in a process of its own. */
    async bundle(into = dir, modules = join(root, "node_modules")) {
      const { build } = await import("rolldown");
      const input = join(root, "src/engine/open.ts");
      await build({ input, platform: "node", external: ["execa"], output: { dir: into } });
      writeFileSync(join(into, "package.json"), '{ "type": "module" }');
      if (modules) symlinkSync(modules, join(into, "node_modules"));
      return join(into, "open.js");
    },
  };
}
