import { createHash } from "node:crypto";
import { constants } from "node:os";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { testWith } from "../support/tools.js";
import { ENGINES, useBuilds, useEngine } from "./support.js";

const builds = useBuilds();
let actor: string | undefined;

const size = fc.oneof(fc.nat(100), fc.constantFrom(4095, 4096, 4097, 65535, 65536, 65537), fc.nat(300_000));
const step = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom("o", "e", "i"), size) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("c"), fc.nat(2)) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("p"), fc.nat(5)) },
);
const signal = fc.constantFrom(
  "SIGHUP",
  "SIGINT",
  "SIGABRT",
  "SIGKILL",
  "SIGSEGV",
  "SIGPIPE",
  "SIGTERM",
  "SIGUSR1",
);
const behaviour = fc.record({
  input: size,
  steps: fc.array(step, { maxLength: 8 }),
  end: fc.oneof(fc.nat(255), signal),
});

const digest = (bytes: Buffer) => `${bytes.length} bytes, ${createHash("sha1").update(bytes).digest("hex")}`;

function sequence(state: number) {
  return (count: number) => {
    const bytes = Buffer.alloc(count);
    for (let at = 0; at < count; at++)
      bytes[at] = (state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 24;
    return bytes;
  };
}

function scripted(stdin: Buffer, steps: [string, number][]) {
  const next = sequence(1);
  const written: Buffer[][] = [[], [], []];
  const open = [true, true, true];
  for (const [action, number] of steps) {
    if (action === "c") open[number] = false;
    if (action === "c" || action === "p" || (action === "i" && !open[0])) continue;
    const bytes = action === "i" ? stdin.subarray(0, number) : next(number);
    if (action === "i") stdin = stdin.subarray(number);
    const fd = action === "e" ? 2 : 1;
    if (open[fd]) written[fd].push(bytes);
  }
  return { stdout: digest(Buffer.concat(written[1])), stderr: digest(Buffer.concat(written[2])) };
}

describe.each(ENGINES)("%s", (name) => {
  const { start } = useEngine(name);

  testWith("cc")("random programs, several at a time, end as they were scripted", async () => {
    const file = (actor ??= builds.compile("actor"));
    const check = async ({ input, steps, end }) => {
      const stdin = sequence(input)(input);
      const exits = typeof end === "number";
      const args = [...steps.map((one) => one.join("")), exits ? `x${end}` : `k${constants.signals[end]}`];
      const ending = await start({ file, args, stdin }).ended;
      expect({ ...ending, stdout: digest(ending.stdout), stderr: digest(ending.stderr) }).toMatchObject({
        ...scripted(stdin, steps),
        exitCode: exits ? end : null,
        signal: exits ? null : end,
        timedOut: false,
        leaked: false,
        overflowed: null,
      });
    };
    const together = fc.array(behaviour, { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(together, async (all) => {
      await Promise.all(all.map(check));
    });
    await fc.assert(property, { seed: 8, numRuns: 40 });
  });
});
