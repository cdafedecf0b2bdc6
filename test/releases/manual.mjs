import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "oxc-transform";

/** Each block is a module. A first line such as `// name.ts` names it, for later blocks of its page to import. */
export function findBlocks(name, text) {
  const prose = name.endsWith(".ts") ? text.replace(/^ *\* ?/gm, "") : text;
  return Array.from(prose.matchAll(/^( *)```ts\n([^]*?)^\1```$/gm), ([, , code], at) => [
    `${name}.blocks/${/^\/\/ ([\w./-]+\.ts)\b/.exec(code)?.[1] ?? `${at + 1}.ts`}`,
    `${code}\nexport {};\n`,
  ]);
}

/** Imports blocks in a project, and gives the error of each that throws. */
export function tryLoading(dir, blocks, names) {
  const toScript = (name) => join(dir, "loaded", name.replace(/\.ts$/, ".js"));
  for (const [name, code] of Object.entries(blocks)) {
    mkdirSync(dirname(toScript(name)), { recursive: true });
    writeFileSync(toScript(name), transformSync(name, code).code);
  }
  const script = `const failures = {};
    for (const [name, file] of ${JSON.stringify(names.map((name) => [name, toScript(name)]))})
      await import(file).catch((error) => (failures[name] = String(error)));
    console.log("\\n" + JSON.stringify(failures));`;
  const printed = execFileSync("node", ["--input-type=module"], {
    input: script,
    encoding: "utf8",
    cwd: dir,
  });
  return JSON.parse(printed.trim().split("\n").at(-1));
}
