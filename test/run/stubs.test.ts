import { describe, expect, test } from "vitest";
import { complaints, ENGINES, resultOf, script, verdict } from "../support/running.js";

describe.each(ENGINES)("on %s", (engine) => {
  test("a stub answers, and records any text as text", async () => {
    const words = ["", "a b", "it's", "$(touch hacked)", "line\nbreak\n", "%s\\n", "é😀", "-n"];
    const result = await resultOf(
      script('git "$@"; echo " $?"; git; exit 0')
        .addArgs("sh", ...words)
        .withStub("git", { stdout: "'$x`\\%d\0", stderr: "e", exit: 3 })
        .expectStdout("'$x`\\%d\0 3\n'$x`\\%d\0")
        .expectStderr("ee")
        .expectCalls("git", [words, []])
        .expectDirectory(".", {}),
      { engine },
    );
    expect(verdict(result)).toBe("passed");
  });
});

test("calls made at once do not mix", async () => {
  const long = "x\n".repeat(5000);
  const result = await resultOf(
    script('for i in $(seq 30); do tool "$i" "$1" & done; wait')
      .addArgs("sh", long)
      .withStub("tool", {})
      .expectCalls(
        "tool",
        (calls) => calls.length === 30 && calls.every((call) => call.length === 2 && call[1] === long),
      ),
  );
  expect(verdict(result)).toBe("passed");
});

test("a stub of cat works, and so does a stub with no PATH", async () => {
  const stubbed = script("cat a")
    .withStub("cat", { stdout: "fake" })
    .expectStdout("fake")
    .expectCalls("cat", 1);
  expect(verdict(await resultOf(stubbed))).toBe("passed");
  expect(verdict(await resultOf(stubbed.withEnv({ PATH: undefined })))).toBe("passed");
});

test("a stub that is not called fails expectCalls", async () => {
  const result = await resultOf(script("true").withStub("git", {}).expectCalls("git", 1));
  expect(result.status).toBe("failed");
  expect(complaints(result)).toContain("git");
});
