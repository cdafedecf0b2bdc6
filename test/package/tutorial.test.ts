// Follows docs/tutorial.md block by block, as a reader would, with the packed package.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { bin, root } from "../support/command.js";
import { pack } from "../support/pack.js";
import { scratch } from "../support/scratch.js";

const blocks = Array.from(
  readFileSync(join(root, "docs/tutorial.md"), "utf8").matchAll(/^```(\w+)\n([^]*?)^```$/gm),
  ([, language, text]) => ({ language, text, file: /^(?:#!.*\n)?(?:#|\/\/|---) (\S+)\n/.exec(text)?.[1] }),
);

function openShell(cwd, variables) {
  const env = {
    XDG_CACHE_HOME: scratch(),
    CI: undefined,
    GITHUB_ACTIONS: undefined,
    FORCE_COLOR: undefined,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
    ...variables,
  };
  return (line) =>
    execa("sh", ["-ec", `exec 2>&1\n${line}`], {
      cwd,
      env,
      input: "",
      reject: false,
      stripFinalNewline: false,
    });
}

/** A diff's old lines must be in the file just once, or a reader could not tell where the change goes. */
function applyDiff(path, diff) {
  const lines = diff.split(/(?<=\n)/).slice(1);
  const without = (sign) => lines.flatMap((line) => (line[0] === sign ? [] : line.slice(1) || "\n")).join("");
  const parts = readFileSync(path, "utf8").split(without("+"));
  expect(parts, diff).toHaveLength(2);
  writeFileSync(path, parts.join(without("-")));
}

/** Runs one block as a transcript, in the reader's directory and with the reader's npm. */
async function replaySession(shell, session) {
  const page = join(scratch({ "block.md": `\`\`\`console\n${session}\`\`\`\n` }), "block.md");
  const enter = join(dirname(page), "enter");
  await expectSuccess(
    shell,
    `{ echo '#!/bin/sh'; export -p; echo "cd '$PWD' && exec sh"; } >${enter}; chmod +x ${enter}`,
  );
  await expectSuccess(shell, `node ${bin} transcript --shell=${enter} --timeout=150000 ${page}`);
}

async function expectSuccess(shell, script) {
  const { stdout, exitCode } = await shell(script);
  expect(exitCode, `${script}\n${stdout}`).toBe(0);
  return stdout;
}

test("the tutorial gives what it says, down to the steps of its workflow", async () => {
  const dir = join(scratch(), "greet");
  const tarball = await pack(scratch());
  cpSync(tarball, join(dir, basename(tarball)));
  const shell = openShell(dir, {});
  for (const { language, text, file } of blocks) {
    if (language === "diff") applyDiff(join(dir, file), text);
    else if (language === "console") await replaySession(shell, text);
    else if (!file) await expectSuccess(shell, text.replace("PACKAGE", `./${basename(tarball)}`));
    else {
      mkdirSync(dirname(join(dir, file)), { recursive: true });
      writeFileSync(join(dir, file), text);
    }
  }

  const checkout = scratch();
  cpSync(dir, checkout, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  const workflow = readFileSync(join(checkout, ".github/workflows/test.yml"), "utf8");
  const steps = workflow.match(/(?<=- run: ).*/g);
  const runner = openShell(checkout, { CI: "true", GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: checkout });
  const readArtifact = () => readFileSync(join(checkout, /path: (.*)/.exec(workflow)[1]), "utf8");
  expect(await expectSuccess(runner, steps.join("\n"))).toMatch(/^4 passed, 0 failed$/m);
  expect(readArtifact()).toContain("The run passed: 4 passed");

  applyDiff(join(checkout, "greet"), "--- greet\n-word=Hello\n+word=Hullo\n");
  const red = await runner(steps.at(-1));
  expect([red.exitCode, red.stdout]).toEqual([
    1,
    expect.stringMatching(/^::error file=greet\.argvet\.ts,line=6/m),
  ]);
  expect(readArtifact()).toContain("The run failed: 3 passed, 1 failed");
});
