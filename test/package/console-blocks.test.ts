// The manual's `console` blocks are run as transcripts. tutorial.test.ts does so between the tutorial's edits.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, root } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { runTranscripts } from "../transcript/support.js";

const read = (name) => readFileSync(join(root, name), "utf8");
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md") && name !== "docs/tutorial.md" && /^ *```console$/m.test(read(name)));

/** What each page takes for granted. */
const FILES = {
  "docs/checking.md": {
    "cat.argvet.ts": /^\/\/ cat.argvet.ts\n[^]*?(?=```)/m
      .exec(read("docs/checking.md"))[0]
      .replace(/ *\/\/ @ts-expect-error\n/, ""),
  },
  "docs/generating-contracts.md": {
    tool: "#!/bin/sh\nprintf 'Usage: tool [OPTION]\\n  --any  match any\\n  -n     number the lines\\n'\n",
    "contract.ts": `import { program } from "argvet";\n\n// The help has changed since.\nexport const tool = program("./tool", { options: { "-n": "value", "--all": "flag" } });\n`,
    "tool.argvet.ts":
      'import { suite } from "argvet";\nimport { tool } from "./contract.js";\nexport default suite("tool", tool, []);\n',
  },
};

test("there are pages to run", () => expect(pages).toEqual(expect.arrayContaining(Object.keys(FILES))));

for (const page of pages) {
  testWith("python3")(`the console blocks of ${page} give what they show`, async () => {
    const dir = scratch({
      ...Object.fromEntries(
        Object.entries(FILES[page] ?? {}).map(([name, text]) => [`project/${name}`, text]),
      ),
      "project/package.json": '{ "type": "module" }',
      npx: `#!/bin/sh\n[ "$1" = argvet ] && shift && exec node '${bin}' "$@"\n`,
      // The page's shell starts in a project that has argvet installed.
      shell: `#!/bin/sh\ncp -R "\${0%/*}/project/." . && mkdir node_modules && ln -s '${root}' node_modules/argvet && ln -s '${root}node_modules/typescript' node_modules && exec sh "$@"\n`,
    });
    const flags = [`--shell=${dir}/shell`, `--program=npx=${dir}/npx`, "--timeout=150000"];
    expect(await runTranscripts(root, [page, ...flags])).toMatchObject({ verdicts: ["passed"], exitCode: 0 });
  });
}
