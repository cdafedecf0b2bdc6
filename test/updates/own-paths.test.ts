import { expect, test } from "vitest";
import { argvet } from "../support/command.js";
import { suiteOf, withTests } from "../trust/support.js";

test("--update names what it stored with a path that no later run can match", async () => {
  const members = `sh("exact", "pwd").expectStdout(golden("./exact")),
    sh("like", "pwd").expectStdout(golden("./like", { like: true })),
    sh("home", "echo $HOME").expectStdout(snapshot()),
    sh("plain", "echo a").expectStdout(snapshot()),
    transcript("./a.t")`;
  const source = `import { snapshot, transcript } from "argvet"; ${suiteOf(members)}`;
  const { stdout, exitCode } = await argvet(withTests(source, { "a.t": "  $ pwd\n" }), ["--update"]);
  const named = Array.from(stdout.matchAll(/^note: (.*) holds a path in a test's/gm), ([, what]) => what);
  expect(named).toEqual(["the snapshot at a.argvet.ts:4", "transcript a.t", "golden file exact"]);
  expect(exitCode).toBe(0);
});
