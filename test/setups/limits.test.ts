import { truncateSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { bin } from "../support/command.js";
import { ENGINES } from "../support/running.js";
import { testWith } from "../support/tools.js";
import { runIn, suiteOf, withTests } from "../trust/support.js";

for (const engine of ENGINES) {
  testWith("prlimit")(`a program's limits are as the manual states, on ${engine}`, async () => {
    const limits = async (expected, ...flags) => {
      const cwd = withTests(
        suiteOf(`sh("t", "echo $(ulimit -Sn) $(ulimit -Hn) $(ulimit -Ss)").expectStdout("${expected}\\n")`),
      );
      const script = 'ulimit -n 900 && ulimit -Sn 500 && ulimit -Ss 4000 && exec "$@"';
      const words = [process.execPath, bin, `--engine=${engine}`, ...flags];
      const env = { XDG_CACHE_HOME: join(cwd, "cache") };
      const { exitCode, all } = await execa("sh", ["-c", script, "sh", ...words], {
        cwd,
        env,
        reject: false,
        all: true,
      });
      expect(exitCode, all).toBe(0);
    };
    await limits("900 900 4000");
    await limits("500 900 4000", "--wrap=prlimit --nofile=500:");
  });
}

test("an input of 2 GiB is refused, and a script can give it to the program", async () => {
  const dir = withTests(
    `import { fromFile } from "argvet";
    const count = test().withProgram(["wc", "-c"]).expectStdout("2147483648\\n");
    ${suiteOf(`
      count.withName("held").withStdin(fromFile("./big")),
      count.withName("opened").withShell('count < "$1"', { as: "count" }).withArgs(new URL("./big", import.meta.url)),
    `)}`,
    { big: "" },
  );
  truncateSync(join(dir, "big"), 2 ** 31);
  expect((await runIn(dir)).verdicts).toEqual([
    expect.stringMatching(/^errored: fromFile: .*big is 2 GiB or more.*give the program its path/),
    "passed",
  ]);
});
