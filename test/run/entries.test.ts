import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { scenario, test as builder } from "argvet";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { complaints, ENGINES, resultOf, resultsOf, script } from "../support/running.js";
import { scratch } from "../support/scratch.js";

const NOBODY = { uid: 65534, gid: 65534 };
const isRoot = process.getuid?.() === 0;

describe.each(ENGINES)("on %s", (engine) => {
  test.for(isRoot ? ["root", "a user"] : ["a user"])(
    "each addition passes and fails as %s",
    async (who, { skip }) => {
      const TMPDIR = scratch();
      chmodSync(TMPDIR, 0o777);
      const options = {
        ...(isRoot && who !== "root" && NOBODY),
        env: { TMPDIR, CI: "false" },
        reject: false,
      };
      const cases = join(root, "test/run/fixtures/additions.mjs");
      const probe = await execa(process.execPath, ["--check", cases], options);
      skip(probe.failed, "another user cannot read Node or this checkout");
      const { stdout, stderr } = await execa(process.execPath, [cases, engine], options);
      expect(stdout + stderr).toBe("all ran");
    },
  );
});

const suiteOf = (members: string, options = "{}") => ({
  "a.argvet.ts": `import { golden, normalized, program, snapshot, suite, test } from "argvet";
const sh = (script: string) => test("t").withArgs("-c", script);
export default suite("s", "sh", [${members}], ${options});`,
});

test("a missing program skips a test and its hooks, and errors it under CI", async () => {
  const dir = project(
    suiteOf(
      `sh(":").expectExit(0).failing("known")`,
      `{ requires: ["no-such-tool"], beforeAll() { throw new Error("ran"); } }`,
    ),
  );
  const results = async (env) =>
    JSON.parse((await argvet(dir, ["--reporter", "json"], { env })).stdout).results;
  expect(await results({})).toMatchObject([
    { status: "skipped", reason: expect.stringContaining("no-such-tool") },
  ]);
  const [underCi] = await results({ CI: "true" });
  expect([underCi.status, complaints(underCi)]).toEqual([
    "errored",
    expect.stringMatching(/^needs no-such-tool.*install/),
  ]);
});

test("a golden file and a snapshot store what is normalized, in an entry too", async () => {
  const dir = project(
    suiteOf(`sh("echo pid $$; echo of $$ >f")
  .expectStdout(normalized((text) => text.replace(/\\d+/, "N"), snapshot()))
  .expectEntry("f", { content: normalized((text) => text.replace(/\\d+/, "N"), golden("./f.txt")) })`),
  );
  expect((await argvet(dir)).exitCode).toBe(1);
  expect((await argvet(dir, ["--update"])).exitCode).toBe(0);
  expect(readFileSync(join(dir, "f.txt"), "utf8")).toBe("of N\n");
  expect(readFileSync(join(dir, "a.argvet.ts"), "utf8")).toContain('snapshot("pid N\\n")');
  expect((await argvet(dir)).exitCode).toBe(0);
});

test("an async step that never settles ends at the timeout", async () => {
  const [result] = await resultsOf([scenario("s", [() => new Promise(() => {})])], {}, { timeout: 50 });
  expect(complaints(result)).toMatch(/step 1 could not be made: its function did not settle within 50 ms/);
});

test("the rerun line makes the same entries", async () => {
  const mtime = new Date(1_234_567_890_123);
  const lists = script("stat -c '%n %F %a %h' e d/p d/h; stat -c '%a %y' d d/h").withFiles({
    "d/h": { hardlink: "~/f" },
    "~/f": { content: "x", mode: 0o640, mtime },
    d: { directory: true, mode: 0o750, mtime },
    "d/p": { fifo: true, mode: 0o600 },
    e: { directory: true },
  });
  const { stdout, rerun } = await resultOf(lists.expectExit(1));
  expect(stdout).toContain("d/h regular file 640 2");
  const again = await execa("sh", ["-c", rerun], { env: { TMPDIR: scratch() }, stripFinalNewline: false });
  expect(again.stdout).toBe(stdout);
});

test("the rerun line names a toolchain's default place only where the test may use it", async () => {
  const HOME = scratch();
  for (const folder of [".cargo", ".rustup", ".local", ".pyenv"]) mkdirSync(join(HOME, folder));
  const dir = project(suiteOf(`sh("false").expectExit(0), sh("false cargo").withName("u").expectExit(0)`));
  const reruns = async (more) => {
    const env = {
      HOME,
      CARGO_HOME: undefined,
      RUSTUP_HOME: undefined,
      PYENV_ROOT: undefined,
      PYTHONUSERBASE: undefined,
      ...more,
    };
    return JSON.parse((await argvet(dir, ["--reporter", "json"], { env })).stdout).results.map(
      ({ rerun }) => rerun,
    );
  };
  const [plain, withCargo] = await reruns({});
  expect(plain).not.toContain(HOME);
  expect(withCargo).toContain(`CARGO_HOME=${HOME}/.cargo`);
  expect(withCargo).not.toContain("PYENV_ROOT");
  expect((await reruns({ CARGO_HOME: "/opt/cargo" }))[0]).toContain("CARGO_HOME=/opt/cargo");
});

test("binary output that is only context is a short hex dump", async () => {
  const dir = project(suiteOf(String.raw`sh("printf '\\377'; head -c 3000 /dev/zero").expectExit(1)`));
  const { stdout } = await argvet(dir, ["--reporter", "pretty", "--reporter", "html=page.html"]);
  expect(stdout).toMatch(/00000000 {2}FF 00 00[^]*3001 bytes in all/);
  expect(stdout).not.toContain("NUL");
  const [, data] = /id="data"[^>]*>([^<]*)/.exec(readFileSync(join(dir, "page.html"), "utf8"));
  expect(gunzipSync(Buffer.from(data, "base64")).toString()).toContain("3001 bytes in all");
});

test("a built test shows its entries", () => {
  const mtime = new Date(0);
  const built = builder("t")
    .expectEntry("./a", { content: "x", mtime })
    .expectDirectory("d", { "e/": { directory: true } });
  expect(built.build().expectations).toEqual([
    { entry: "./a", is: { content: "x", mtime } },
    { directory: "d", holds: { "e/": { directory: true } } },
  ]);
});
