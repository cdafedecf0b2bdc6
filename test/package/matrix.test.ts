// The packed package under each package manager, Node and peer. `npm test` runs a few cells on its own Node, and
// `npm run test:installs` all of them.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { execa } from "execa";
import { beforeAll, expect, test } from "vitest";
import { root } from "../support/command.js";
import { installNode } from "../support/registry.js";
import { writeFiles } from "../support/scratch.js";
import { npm, usePackage } from "./packed.js";
import { CONTRACT_PACKAGE, FAILING, FILES, MISSPELT, PLAIN_FILES } from "./user-project.js";

const MANAGERS = {
  npm: { install: "npm install --save-dev PACKAGE typescript", start: "npx --no --" },
  "pnpm 10": { from: "pnpm@10", install: "pnpm add --save-dev PACKAGE typescript", start: "pnpm exec" },
  "pnpm 12": { from: "pnpm@12", install: "pnpm add --save-dev PACKAGE typescript", start: "pnpm exec" },
  "yarn 4": {
    from: "@yarnpkg/cli-dist@4",
    install: "yarn add --dev argvet@PACKAGE typescript@6",
    start: "yarn",
  },
};
// vitest 4.0.0 itself does not start on the vite that it now gets.
const OLDEST = { typescript: "5.9.2", "fast-check": "4.0.0", vitest: "4.0" };
const TOO_OLD = { typescript: "5.8", "fast-check": "3", vitest: "3.1" };
/** As conda-forge names them. */
const NODES = ["nodejs=20.19", "nodejs=22", "nodejs"];
const OWN_NODE = "this Node";

const SLOW = { timeout: 900_000 };
const all = process.env.MODE === "installs";
const CELLS = all
  ? NODES.flatMap((node) =>
      Object.keys(MANAGERS).flatMap((manager) => ["oldest", "newest"].map((peers) => [manager, peers, node])),
    )
  : [
      ["pnpm 12", "newest", OWN_NODE],
      ["yarn 4", "oldest", OWN_NODE],
    ];

const { work, tarball, gitUrl } = usePackage();
const contract = join(work, "contract/greet-contract-1.0.0.tgz");

beforeAll(async () => {
  const cwd = dirname(contract);
  writeFiles(cwd, CONTRACT_PACKAGE);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/argvet"));
  const options = ["--declaration", "--strict", "--skipLibCheck", "--module", "nodenext", "index.ts"];
  await execa(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...options], { cwd });
  await npm(cwd, "pack");
});

const installed = new Map();

/** Installs a tool once, into a directory of its own, and gives that. */
async function provide(name, install) {
  const prefix = join(work, name.replace(/\W/g, ""));
  if (!installed.has(name)) installed.set(name, install(prefix));
  await installed.get(name);
  return prefix;
}

/** The directories of a package manager's and a Node's programs. */
async function provideTools(manager, node) {
  const { from } = MANAGERS[manager];
  const withNpm = (prefix) => from && npm(work, "install", "--prefix", prefix, "--ignore-scripts", from);
  const withMamba = (prefix) => installNode(node, prefix);
  return [
    join(await provide(manager, withNpm), "node_modules/.bin"),
    node === OWN_NODE ? dirname(process.execPath) : join(await provide(node, withMamba), "bin"),
  ];
}

/** An empty project, and the means to give commands in it. */
async function openProject(manager, node) {
  // A space in the path tries the quoting of Yarn's NODE_OPTIONS.
  const cwd = mkdtempSync(join(work, "my project "));
  writeFiles(cwd, { "yarn.lock": "" });
  const env = {
    PATH: [...(await provideTools(manager, node)), process.env.PATH].join(delimiter),
    ...Object.fromEntries(["CI", "GITHUB_ACTIONS", "NODE_PATH", "NODE_ENV"].map((name) => [name, undefined])),
    NO_COLOR: "1",
    XDG_CACHE_HOME: join(work, "cache"),
    XDG_DATA_HOME: join(work, "data"),
    XDG_STATE_HOME: join(work, "state"),
    YARN_GLOBAL_FOLDER: join(work, "yarn-cache"),
    YARN_NPM_REGISTRY_SERVER: (await npm(work, "config", "get", "registry")).stdout,
    YARN_ENABLE_TELEMETRY: "0",
  };
  const run = async (line, status = 0) => {
    const [file, ...args] = line.split(" ");
    const { all: output, exitCode } = await execa(file, args, {
      cwd,
      env,
      all: true,
      reject: false,
      input: "",
    });
    expect(exitCode, `${line}\n${output}`).toBe(status);
    return output;
  };
  const { install, start } = MANAGERS[manager];
  return {
    cwd,
    run,
    start: (line, status = 0) => run(`${start} ${line}`, status),
    install: (from, devDependencies) => {
      writeFiles(cwd, { "package.json": JSON.stringify({ type: "module", devDependencies }) });
      // A project that has its TypeScript keeps it.
      const line = devDependencies.typescript ? install.replace(/ typescript\S*/, "") : install;
      return run(line.replace("PACKAGE", from));
    },
  };
}

test("the commands are the README's", () => {
  const readme = readFileSync(join(root, "README.md"), "utf8");
  expect(Object.values(MANAGERS).filter(({ install }) => !readme.includes(install))).toEqual([]);
});

test.concurrent.for(CELLS)("%s, with the %s peers, on %s", SLOW, async ([manager, peers, node]) => {
  const { cwd, run, start, install } = await openProject(manager, node);
  const major = /\d+/.exec(await run("node --version"))[0];
  // Version 5 of both needs Node 22. vite is a peer of vitest 5, and Yarn installs no peers.
  const newest = major === "20" ? "4" : "latest";
  const versions = peers === "oldest" ? OLDEST : { "fast-check": newest, vitest: newest, vite: "latest" };
  writeFiles(cwd, FILES);
  // The oldest vitest brings esbuild, about whose install script pnpm asks.
  if (peers === "oldest") writeFiles(cwd, { "pnpm-workspace.yaml": "allowBuilds: { esbuild: false }\n" });
  const others = { picocolors: "1", "@types/node": major, "greet-contract": `file:${contract}` };
  await install(tarball, { ...versions, ...others });

  for (const engine of ["epoll", "portable"])
    expect(await start(`argvet --engine ${engine}`)).toMatch(/^4 passed, 0 failed$/m);
  await start("argvet check");
  expect(await start("vitest run")).toMatch(/Tests +2 passed/);

  writeFiles(cwd, { "misspelt.argvet.ts": MISSPELT, "wrong.argvet.ts": FAILING });
  expect(await start("argvet check misspelt.argvet.ts", 2)).toMatch(
    /^misspelt.argvet.ts:2:\d+: error: unknown option '--nope'[^]*^1 problem$/m,
  );
  const failures = await start("argvet --update wrong.argvet.ts", 1);
  expect(failures).toMatch(/- 日本語\n[^]*fails for 10\n[^]*^1 passed, 2 failed$/m);
  expect(readFileSync(join(cwd, "wrong.argvet.ts"), "utf8")).toContain('snapshot("written\\n")');
  await run(/rerun: (.*wrong.argvet.ts) /.exec(failures)[1], 1);
});

test.concurrent(
  "npm installs beside peers that are too old, and each feature that needs a later one says so",
  SLOW,
  async () => {
    const { cwd, start, install } = await openProject("npm", OWN_NODE);
    writeFiles(cwd, { ...PLAIN_FILES, "wrong.argvet.ts": FAILING, "greet.test.js": FILES["greet.test.js"] });
    await install(tarball, { ...TOO_OLD, picocolors: "1" });
    expect(await start("argvet greet.argvet.ts")).toMatch(/^2 passed, 0 failed$/m);
    expect(await start("argvet check", 2)).toContain("needs TypeScript 5.9 or later");
    expect(await start("argvet wrong.argvet.ts", 1)).toContain("needs fast-check 4 or later");
    expect(await start("vitest run", 1)).toContain("install vitest 4 or later");
  },
);

if (all) {
  test.concurrent("under Plug'n'Play, check says that TypeScript 7 will not do", SLOW, async () => {
    const { cwd, start, install } = await openProject("yarn 4", OWN_NODE);
    writeFiles(cwd, PLAIN_FILES);
    await install(tarball, { typescript: "7", picocolors: "1" });
    expect(await start("argvet check", 2)).toContain("run 'yarn add --dev typescript@6'");
  });

  // Yarn takes no git URL without a host, and install.test.ts has npm.
  test.concurrent.for(["pnpm 10", "pnpm 12"])("%s installs from git", SLOW, async (manager) => {
    const { cwd, start, install } = await openProject(manager, OWN_NODE);
    const url = await gitUrl();
    writeFiles(cwd, { ...PLAIN_FILES, "pnpm-workspace.yaml": `allowBuilds:\n  "argvet@${url}": true\n` });
    await install(url, { picocolors: "1" });
    expect(await start("argvet")).toMatch(/^2 passed, 0 failed$/m);
    await start("argvet check");
  });
}
