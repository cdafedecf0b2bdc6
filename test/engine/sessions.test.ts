import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { now } from "../../src/shared/clock.js";
import { Sessions } from "../../src/engine/supervisor/sessions.js";
import { expectDead, stateOf } from "./support.js";

/** A session with a `cat` in it, which ends with the test. */
async function session(script: string) {
  const leader = spawn("sh", ["-c", script], { detached: true, stdio: ["ignore", "pipe", "ignore", "pipe"] });
  onTestFinished(() => void leader.stdio[3].destroy());
  const exited = once(leader, "exit");
  const member = Number(await once(leader.stdout, "data"));
  const echoes = async () => {
    leader.stdio[3].write("x");
    return String(await once(leader.stdout, "data")) === "x";
  };
  return { pid: leader.pid, member, exited, echoes };
}

function sweep(pid: number, reapedAt: number) {
  const sessions = new Sessions(undefined);
  sessions.remember({ pid, reapedAt });
  sessions.sweep();
}

test("a session is swept only if a member is older than our leader's reaping", async () => {
  const before = now() - 100;
  const { pid, member, exited, echoes } = await session("cat <&3 & echo $!");
  await exited;
  sweep(pid, before);
  expect(await echoes()).toBe(true);
  sweep(pid, now());
  await expectDead(member);
});

test("a live process with the id of a reaped leader is a stranger", async () => {
  const { pid, echoes } = await session("echo $$; exec cat <&3");
  sweep(pid, now());
  expect(await echoes()).toBe(true);
  expect(stateOf(pid)).not.toBe("Z");
});
