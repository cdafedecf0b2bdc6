import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scenario, test as t } from "argvet";
import { expect, test } from "vitest";
import { resultOf, resultsOf, script, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";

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
