import { readdirSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { argvet, project } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const PROGRAM = String.raw`#include <stdio.h>
#include <stdlib.h>
void finish(void) {}
int main(int count, char **words) {
  char line[32] = "", text[32] = "";
  FILE *file = fopen("in.txt", "r");
  if (file) fgets(text, sizeof text, file);
  fgets(line, sizeof line, stdin);
  printf("saw [%s] [%s] [%s] [%s] [%s]\n", words[1], getenv("GREETING"), getenv("SECRET") ? "leak" : "clean", line, text);
  fflush(stdout);
  volatile char *heap = malloc(4);
  if (count > 2) heap[4] = 1;
  finish();
}
`;

const SUITE = String.raw`import { scenario, suite, test } from "argvet";
const given = test().withArgs("it's $a\nb").withEnv({ GREETING: "hi 'there'" }).withStdin("typed").withFiles({ "in.txt": "stored" });
export default suite("s", "./program", [
  given.withName("sound").expectExit(0),
  given.withName("overruns").addArgs("x").expectExit(0),
  scenario("steps", [given]),
]);
`;

async function built() {
  const cwd = project({ "program.c": PROGRAM, "s.argvet.ts": SUITE });
  await execa("cc", ["-g", "program.c", "-o", "program"], { cwd });
  return cwd;
}

testWith("cc", "valgrind")("--wrap lets valgrind catch a memory error that a plain run misses", async () => {
  const cwd = await built();
  expect((await argvet(cwd)).exitCode).toBe(0);
  const { stdout } = await argvet(cwd, ["--wrap", "valgrind -q --error-exitcode=99", "--reporter=json"]);
  expect(JSON.parse(stdout).results).toMatchObject([
    { status: "passed" },
    { status: "failed", exitCode: 99, stderr: expect.stringContaining("Invalid write of size 1") },
    { status: "passed" },
  ]);
});

test("--wrap leaves out references, and the tools that a scenario's steps call on", async () => {
  const cwd = project({
    "s.argvet.ts": `import { scenario, suite, test } from "argvet";
      const shows = test().withArgs("-c", "echo $WRAPPED");
      export default suite("s", "sh", [
        scenario("steps", [shows.expectStdout("yes\\n"), shows.withProgram("bash").expectStdout("\\n")]),
        shows.withName("reference").expectSameAs("sh").failing("only one is wrapped"),
      ]);`,
  });
  expect((await argvet(cwd, ["--wrap", "env WRAPPED=yes"])).stdout).toContain("2 passed, 0 failed");
});

testWith("cc", "gdb")("--debug stops in the program, which has the test's surroundings", async () => {
  const cwd = await built();
  const TMPDIR = scratch();
  const input = "break finish\nrun\nbacktrace\nkill\nquit\n";
  const { stdout, exitCode } = await argvet(cwd, ["--debug", "--name", "s > sound"], {
    input,
    env: { SECRET: "1", TMPDIR },
  });
  expect(stdout).toContain("saw [it's $a\nb] [hi 'there'] [clean] [typed] [stored]");
  expect(stdout).toMatch(/#0 +finish \(\) at program.c:3/);
  expect([exitCode, readdirSync(TMPDIR)]).toEqual([0, []]);

  const refused = await argvet(cwd, ["--debug", "--name", "s > steps"]);
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringContaining("is a scenario")]);
});
