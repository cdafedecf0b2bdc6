import assert from "node:assert";
import { once } from "node:events";
import { createServer } from "node:net";
import { contains, scenario, service, test as t } from "argvet";
import { describe, expect, test } from "vitest";
import { isAlive } from "../support/alive.js";
import { complaints, ENGINES, resultOf, resultsOf, script, verdict } from "../support/running.js";
import { testWith } from "../support/tools.js";

const sh = (text) => t().withArgs("-c", text);
const up = { ready: { output: "up" } };
const pidIn = (step) => /\d+/.exec(step.stdout)[0];

describe.each(ENGINES)("on %s", (engine) => {
  const one = (...steps) => resultOf(scenario("s", steps), { engine });

  test("steps share a directory, and a function sees the earlier outcomes", async () => {
    const result = await one(sh("echo 4 >n; printf 2"), ({ dir, previous }) =>
      sh(`cat '${dir}/n'; echo ${previous[0].stdout}`).expectStdout("4\n2\n"),
    );
    expect(verdict(result)).toBe("passed");
  });

  test("the first failure ends it, and names its step", async () => {
    const result = await one(sh("echo one"), script("echo two; exit 3", "second"), () =>
      assert.fail("too far"),
    );
    expect(result).toMatchObject({ status: "failed", exitCode: 3, stdout: "two\n" });
    expect(result.checks.filter((check) => !check.ok)).toMatchObject([{ on: "exit", step: 2 }]);
    expect(result.steps).toMatchObject([
      { name: "sh -c 'echo one'", ok: true, stdout: "one\n" },
      { name: "second", ok: false },
    ]);
  });

  test("what a step leaves running lives until the last step, and no longer", async () => {
    const result = await one(sh("sleep 60 & echo $!"), ({ previous }) =>
      sh(`kill -0 ${previous[0].stdout.trim()} && echo ${previous[0].stdout}`),
    );
    expect(result).toMatchObject({ status: "passed", leaked: true });
    expect(isAlive(result.stdout)).toBe(false);
  });

  test("a service is stopped at the end, and then checked", async () => {
    const server = sh('trap "echo bye; exit 0" TERM; echo up; sleep 60 & wait');
    const early = ({ previous }) => sh("true").expectThat("it is up", () => previous[0].stdout === "up\n");
    expect(verdict(await one(service(server.expectStdout("up\nbye\n"), up), early))).toBe("passed");
    expect(
      verdict(await one(service(sh("touch f; exec sleep 60"), { ready: { file: "f" } }), sh("test -f f"))),
    ).toBe("passed");
    const wrong = await one(service(server.expectStdout(contains("farewell")), up), sh("true"));
    expect(wrong.checks.filter((check) => !check.ok)).toMatchObject([{ on: "stdout", step: 1 }]);
  });

  test("a service that never gets ready fails, and leaves no process", async () => {
    const result = await one(service(sh("echo $$; exec sleep 60").withTimeout(1000), up), sh("true"));
    expect(verdict(result)).toMatch(
      /^failed: the service never got ready: it did not print "up" within 1000 ms/,
    );
    expect(isAlive(pidIn(result.steps[0]))).toBe(false);
    const exits = await one(service(sh("echo no port >&2; exit 2").withTimeout(1e6), up));
    expect(verdict(exits)).toMatch(/^failed: the service never got ready: it exited with 2[^]*no port/);
  });

  test("a service that dies early fails with its output, and stops the step that waits for it", async () => {
    const dies = sh("mkfifo order; echo up; read a <order; echo gone >&2");
    const result = await one(service(dies, up), sh("echo >order; exec sleep 60").withTimeout(1e6));
    expect(verdict(result)).toBe("failed: the service exited with 0 before the scenario was over\ngone\n");
  });

  test("a service that ignores SIGTERM fails, and leaves no process", async () => {
    const result = await one(service(sh("trap '' TERM; echo $$ up; exec sleep 60"), up), sh("true"));
    expect(verdict(result)).toMatch(/^failed: the service ignored SIGTERM/);
    expect(isAlive(pidIn(result.steps[0]))).toBe(false);
  });

  test("so does one whose launcher dies of it, and leaves the server running", async () => {
    const result = await one(service(sh("(trap '' TERM; echo up; exec sleep 60); true"), up), sh("true"));
    expect(verdict(result)).toMatch(/^failed: the service ignored SIGTERM/);
  });

  test("a step that cannot start is an error, and the service still ends", async () => {
    const result = await one(
      service(sh("echo $$ up; exec sleep 60"), up),
      t().withProgram("no-such-program"),
    );
    expect(result.status).toBe("errored");
    expect(isAlive(pidIn(result.steps[0]))).toBe(false);
  });
});

test("a function that throws is an error, and one whose assertion fails is a failure", async () => {
  const [throws, asserts] = await resultsOf([
    scenario("a", [() => JSON.parse("{")]),
    scenario("b", [() => assert.equal(1, 2)]),
  ]);
  expect(verdict(throws)).toMatch(/^errored: step 1 could not be made/);
  expect(asserts.status).toBe("failed");
});

test("the step that broke speaks for the scenario, though a service then lacks something", async () => {
  const server = service(sh("echo up; exec sleep 60").expectStderr(contains("GET")), up);
  const result = await resultOf(scenario("s", [server, sh("echo client; exit 3")]));
  expect(result).toMatchObject({ status: "failed", exitCode: 3, stdout: "client\n" });
});

test("the echo of a service's input does not make it ready", async () => {
  const silent = sh("exec sleep 60").withTerminal().withTimeout(300);
  const members = [silent.withStdin("up\n"), silent.withDialogue({ send: "up\n" })].map((builder, at) =>
    scenario(`${at}`, [service(builder, up)]),
  );
  for (const result of await resultsOf(members))
    expect(verdict(result)).toMatch(/^failed: .*never got ready/);
});

test("a service cannot be compared with a reference, which would never end", async () => {
  const compared = service(sh("echo up; exec sleep 60").expectSameAs("bash"), up);
  expect(verdict(await resultOf(scenario("s", [compared])))).toMatch(/^errored: a service has no end/);
});

test("a port or file that is there before its service is an error", async ({ onTestFinished }) => {
  const other = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const idle = sh("exec sleep 60");
  const [port, file, log] = await resultsOf([
    scenario("port", [service(idle, { ready: { port: other.address().port } })]),
    scenario("file", [sh("touch f"), service(idle, { ready: { file: "f" } })]),
    scenario("log", [service(idle.withRedirect({ stderr: "./log" }), { ready: { file: "log" } })]),
  ]);
  expect(verdict(log)).toMatch(/^errored: withRedirect makes the file "log" before the service starts/);
  expect(verdict(port)).toMatch(/^errored: port \d+ is in use before the service starts/);
  expect(complaints(file)).toContain('"f" is there before the service starts');
});

testWith("perl", "curl")("50 servers run at once with no clash of ports", async () => {
  const server = String.raw`use IO::Socket::INET;
    my $s = IO::Socket::INET->new(LocalAddr => "127.0.0.1:$ARGV[0]", Listen => 5) or die $!;
    while (my $c = $s->accept) {
      while (<$c>) { print($c "HTTP/1.0 200 OK\r\n\r\n$ARGV[1]"), last if /^\r$/ }
    }`;
  const members = Array.from({ length: 50 }, (_, n) =>
    scenario(`s${n}`, [
      ({ port }) =>
        service(t().withProgram("perl").withArgs("-e", server, `${port}`, `I am ${n}`), { ready: { port } }),
      ({ port }) =>
        t().withProgram("curl").withArgs("-sS", `http://127.0.0.1:${port}/`).expectStdout(`I am ${n}`),
    ]),
  );
  expect(new Set((await resultsOf(members, { jobs: "all" })).map(verdict))).toEqual(new Set(["passed"]));
});
