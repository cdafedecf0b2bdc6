import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scenario, test as t } from "argvet";
import { expect, test } from "vitest";
import { resultOf, resultsOf, script, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

test("the reference runs at the same path, on the same fresh inputs", async () => {
  const text =
    'pwd; echo "$HOME"; cat - in.txt ~/rc hook; ls . "$TMPDIR"; echo x >>in.txt; echo y >>~/rc; touch "$TMPDIR/t"; mkdir d; chmod 500 d; git a';
  const member = script(text)
    .withStdin("input")
    .withFiles({ "in.txt": "file", "~/rc": "rc" })
    .withStub("git", {})
    .expectCalls("git", 1)
    .expectFile("in.txt", "filex\n")
    .expectSameAs("bash");
  const [result] = await resultsOf(
    [member],
    {},
    { beforeEach: ({ dir }) => writeFileSync(join(dir, "hook"), "h") },
  );
  expect(verdict(result)).toBe("passed");
});

test("a step's reference starts from what the earlier steps left", async () => {
  const steps = [
    script("echo 1 >n; mkfifo pipe"),
    script("test -p pipe || exit; cat n; echo 2 >>n").expectSameAs("bash").expectFile("n", "1\n2\n"),
  ];
  expect(verdict(await resultOf(scenario("s", steps)))).toBe("passed");
});

test("a difference fails, and a reference that cannot start is an error", async () => {
  const differs = t("t").withProgram("dash").withArgs("-c", 'echo "${BASH_VERSION:+bash}"');
  expect((await resultOf(differs.expectSameAs("bash"))).status).toBe("failed");
  expect(verdict(await resultOf(differs.expectSameAs("no-such-shell")))).toMatch(
    /^errored: the reference 'no-such-shell' could not be run/,
  );
});

test("a reference may remove a directory of the test's, or leave a link there, which is not followed", async () => {
  const outside = scratch({ kept: "" });
  const member = script(`rmdir "$HOME" "$TMPDIR"; ln -s '${outside}' "$HOME"`).expectSameAs("bash");
  expect(verdict(await resultOf(member))).toBe("passed");
  expect(readdirSync(outside)).toEqual(["kept"]);
});

test("a hard link from the test's directory into its home is one file for the reference too", async () => {
  const member = script("echo y >>~/a; cat b").withFiles({ "~/a": "x", b: { hardlink: "~/a" } });
  expect(verdict(await resultOf(member.expectStdout("xy\n").expectSameAs("bash")))).toBe("passed");
});

test("a stream that is redirected into the home is compared, and one that goes to a device is not said to be", async () => {
  const sh = (name, text) => t(name).withProgram("dash").withArgs("-c", text);
  const [stdout, stderr, unasked, device] = await resultsOf([
    sh("stdout", "echo $BASH_VERSION").withRedirect({ stdout: "~/log" }).expectSameAs("bash"),
    sh("stderr", "echo $BASH_VERSION >&2")
      .withRedirect({ stderr: "~/log" })
      .expectSameAs("bash", { also: ["stderr"] }),
    sh("unasked", "echo a; echo $BASH_VERSION >&2")
      .withRedirect({ stdout: "~/out", stderr: "~/log" })
      .expectSameAs("bash"),
    sh("device", "echo $BASH_VERSION").withRedirect({ stdout: "/dev/null" }).expectSameAs("bash"),
  ]);
  expect(verdict(stdout)).toMatch(/^failed: differs from bash in stdout/);
  expect(verdict(stderr)).toMatch(/^failed: differs from bash in stderr/);
  expect(verdict(unasked)).toBe("passed");
  expect(device.checks.at(-1).message).toBe("exit code and files are the same as with bash");
});

testWith("python3")(
  "a time at the very end of a millisecond is the same in the reference's copy",
  async () => {
    const touch = `
import os
for n in range(800):
  open(f"f{n}", "w").close()
  os.utime(f"f{n}", ns=(0, 1798119919_000_997_000 + n // 100 * 7_000_000 + n % 100 * 40))`;
    const steps = [
      t().withProgram("python3").withArgs("-c", touch).expectExit(0),
      t()
        .withArgs("-c", "true")
        .expectSameAs("bash", { also: ["mtime"] }),
    ];
    expect(verdict(await resultOf(scenario("times", steps)))).toBe("passed");
  },
);
