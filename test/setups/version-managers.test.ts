import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { installForTest } from "../support/registry.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { runIn, suiteOf, withTests } from "../trust/support.js";

const printing = (text) => `#!/bin/sh\necho ${text}\n`;

/** Each way in which a test can reach `tool`. They all expect the version that the project pins. */
const pinnedProject = (files) =>
  withTests(
    `const pinned = (name) => test(name).withProgram("tool").expectStdout("pinned\\n");
    ${suiteOf(`
      pinned("by name"),
      pinned("as an interpreter").withProgram("./script"),
      pinned("from the program").withProgram(["sh", "-c", "tool"]),
      pinned("inherited").withInheritedEnv(),
      pinned("in a script").withShell("tool | cat"),
      group("hooked", [pinned("t")], { beforeEach() {} }),
      sh("unrelated", "true").expectExit(0),
      pinned("wrong").expectExit(1),
      pinned("wrong, inherited").withInheritedEnv().expectExit(1),
    `)}`,
    { script: "#!/usr/bin/env tool\n", ...files },
  );

async function expectPinned(dir, env) {
  expect((await execa("tool", { cwd: dir, env })).stdout).toBe("pinned");
  const { verdicts, report } = await runIn(dir, [], { env });
  expect(verdicts.slice(0, -2)).toEqual(Array(7).fill("passed"));
  for (const { rerun } of report.results.slice(-2))
    expect((await execa("sh", ["-c", rerun], { cwd: dir, env })).stdout).toBe("pinned");
}

testWith("npm")("mise: the shell's version is tested, or none", async () => {
  const name = `@jdxcode/mise-linux-${process.arch}`;
  const mise = join(await installForTest(`${name}@2026.9.15`), name, "bin/mise");
  const home = scratch({
    "system/tool": printing("system"),
    ".config/mise/config.toml": '[tools]\nnode = "2.0.0"\n',
    ".local/share/mise/installs/node/1.0.0/bin/tool": printing("pinned"),
    ".local/share/mise/installs/node/2.0.0/bin/tool": printing("default"),
  });
  const unset = Object.keys(process.env).filter((one) => /^(MISE|XDG)_/.test(one));
  const env = {
    ...Object.fromEntries(unset.map((one) => [one, undefined])),
    HOME: home,
    PATH: `${home}/.local/share/mise/shims:${home}/system:/usr/bin:/bin`,
    MISE_OFFLINE: "1",
    MISE_AUTO_INSTALL: "0",
  };
  const dir = pinnedProject({ ".tool-versions": "node 1.0.0\n" });
  await execa(mise, ["reshim"], { cwd: dir, env });
  await expectPinned(dir, env);

  const firstTwoAndUnrelated = async () =>
    (await runIn(dir, [], { env })).verdicts.filter((_, at) => [0, 1, 6].includes(at));
  writeFiles(dir, { ".tool-versions": "node 3.0.0\n" });
  const missing =
    "errored: cannot tell which tool your shell would start, as mise lacks node@3.0.0: run 'mise install'";
  expect(await firstTwoAndUnrelated()).toEqual([missing, missing, "passed"]);
  writeFiles(dir, { "mise.toml": '[env]\nA = "1"\n' });
  const untrusted = expect.stringMatching(/^errored: cannot tell which tool[^]*mise trust/);
  expect(await firstTwoAndUnrelated()).toEqual([untrusted, untrusted, "passed"]);
});

testWith("rbenv")("rbenv: the project's version is tested", async () => {
  const home = scratch({
    ".rbenv/version": "2\n",
    ".rbenv/versions/1/bin/tool": printing("pinned"),
    ".rbenv/versions/2/bin/tool": printing("default"),
  });
  const unset = { RBENV_ROOT: undefined, RBENV_VERSION: undefined, RBENV_DIR: undefined };
  const env = { ...unset, HOME: home, PATH: `${home}/.rbenv/shims:${process.env.PATH}` };
  await execa("rbenv", ["rehash"], { env });
  await expectPinned(pinnedProject({ ".ruby-version": "1\n" }), env);
});

/** The variables of these names that a program gets, when argvet runs in a subdirectory of this project. */
async function seenBy(dir, env, ...names) {
  const script = `printenv ${names.join(" ")}; true`;
  writeFiles(dir, {
    "sub/a.argvet.ts": `import { suite, test } from "argvet";\n${suiteOf(`test("t").withArgs("-c", "${script}").expectExit(1)`)}`,
  });
  return (await runIn(join(dir, "sub"), [], { env })).report.results[0].stdout;
}

test("asdf: the caller's variable wins, then the nearest file, then the home's", async () => {
  const home = scratch({ ".asdf/x": "", ".tool-versions": "a home\nb home\nc home\nd home\n" });
  const dir = scratch({
    ".tool-versions": "a project\nb project\n  c project other # a remark\n# d no\n",
    "sub/.tool-versions": "a sub\r\nb sub\r\n",
  });
  const names = ["A", "B", "C", "D"].map((tool) => `ASDF_${tool}_VERSION`);
  expect(await seenBy(dir, { HOME: home, ASDF_A_VERSION: "shell" }, ...names)).toBe(
    "shell\nsub\nproject other\nhome\n",
  );
});

test("rustup: the caller's variable wins, then the nearest override or toolchain file", async () => {
  const dir = scratch({
    "rust-toolchain.toml": "[toolchain]\n# channel = 'old'\nchannel = '1.80' # pinned\n",
  });
  const home = scratch({ "settings.toml": 'default_toolchain = "stable"\n' });
  const seen = (chosen?) => seenBy(dir, { RUSTUP_HOME: home, RUSTUP_TOOLCHAIN: chosen }, "RUSTUP_TOOLCHAIN");
  expect([await seen(), await seen("beta")]).toEqual(["1.80\n", "beta\n"]);
  writeFiles(home, { "settings.toml": `[overrides]\n${JSON.stringify(dir)} = "overridden"\n` });
  expect(await seen()).toBe("overridden\n");
  writeFiles(dir, { "sub/rust-toolchain": "nightly-2025-01-01\n" });
  expect(await seen()).toBe("nightly-2025-01-01\n");
  writeFiles(dir, { "sub/rust-toolchain": '[toolchain]\ncomponents = ["rustfmt"]\n' });
  expect(await seen()).toBe("");
});
