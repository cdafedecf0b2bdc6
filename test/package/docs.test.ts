import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { findBlocks } from "../releases/manual.mjs";
import { argvet, project, root } from "../support/command.js";

const under = (dir, extension) =>
  readdirSync(join(root, dir), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${dir}/${name}`);
const read = (name) => readFileSync(join(root, name), "utf8");
const pages = ["README.md", "CONTRIBUTING.md", ...under("docs", ".md")];

test.each(["typescript", "typescript-5"])("every example compiles, on %s", async (compiler) => {
  const files = [
    ...pages.flatMap((page) => findBlocks(page, read(page))),
    ...under("src", ".ts").flatMap((name) => findBlocks(name, read(name))),
    ...under("examples", ".ts").map((name) => [name, read(name)]),
  ];
  expect(files.length).toBeGreaterThan(100);
  expect(files.map(([name]) => name).filter((name, at, all) => all.indexOf(name) < at)).toEqual([]);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true,
  };
  const dir = project(
    { ...Object.fromEntries(files), "tsconfig.json": JSON.stringify({ compilerOptions }) },
    Object.fromEntries(["@types/node", "fast-check", "zod", "valibot", "vitest"].map((name) => [name, name])),
  );
  const { stdout, exitCode } = await execa("node", [join(root, "node_modules", compiler, "bin/tsc")], {
    cwd: dir,
    reject: false,
  });
  expect([stdout, exitCode]).toEqual(["", 0]);
});

test("every link leads to a file, and to a heading that it has", () => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = pages.flatMap((page) => {
    const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, "code");
    return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).flatMap(
      ([link, path, heading]) => {
        const target = path ? join(dirname(page), path) : page;
        if (!existsSync(join(root, target))) return `${page}: ${link}`;
        if (!heading) return [];
        const headings = Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, text]) => anchor(text));
        return headings.includes(heading) ? [] : `${page}: ${link}`;
      },
    );
  });
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  expect(under("docs", ".md").filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the architecture names every folder of src, and no other", () => {
  const folders = new Set(under("src", ".ts").map((name) => dirname(name).split("/").slice(1, 3).join("/")));
  const cells = read("docs/architecture.md").match(/^\| `[a-z/`, -]+` \|/gm);
  expect(new Set(cells.join("").match(/[a-z/-]+/g))).toEqual(new Set([...folders].filter(Boolean)));
});

test("the README's first example passes as it stands", async () => {
  const [, code] = /```ts\n([^]*?)```/.exec(read("README.md"));
  const { stdout, exitCode } = await argvet(project({ "sort.argvet.ts": code }));
  expect([stdout, exitCode]).toEqual([expect.stringMatching(/^2 passed, 0 failed$/m), 0]);
});

test("the README's compile errors are what tsc prints", async () => {
  const shown = Array.from(read("README.md").matchAll(/^(\S+\.ts)\(\d+,\d+\): error .*/gm));
  expect(shown).toHaveLength(2);
  const files = findBlocks(".", read("README.md")).map(([name, code]) => [
    name.replace("..blocks/", ""),
    code
      .replace("@ts-expect-error", "")
      .replace("expectExit(2)", /`(expectExit\(.*?\))`/.exec(read("README.md"))[1]),
  ]);
  const tsconfig = JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, module: "nodenext", types: [] },
  });
  const cwd = project({ ...Object.fromEntries(files), "tsconfig.json": tsconfig });
  const { stdout } = await execa("node", [join(root, "node_modules/typescript/bin/tsc")], {
    cwd,
    reject: false,
  });
  for (const [line] of shown) expect(stdout.split("\n")).toContain(line);
});
