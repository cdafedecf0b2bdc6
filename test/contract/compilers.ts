import { join } from "node:path";
import { execa } from "execa";
import { root } from "../support/command.js";

export const compilers = { "7": "typescript", "5.9": "typescript-5" };

export const strict = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: "preserve",
  target: "es2023",
  lib: ["es2023"],
  types: ["node"],
  typeRoots: [join(root, "node_modules/@types")],
};

/** Imports of the parser's types, for a file written outside the repository. */
export const parserImports = ["grammar", "read", "offers", "limits"]
  .map(
    (name) =>
      `import type * as ${name} from ${JSON.stringify(join(root, `src/define/contract/${name}.js`))};`,
  )
  .join(" ");

export async function tsc(compiler: string, cwd: string, ...args: string[]) {
  const entry = join(root, "node_modules", compiler, "bin/tsc");
  return (await execa(process.execPath, [entry, "--pretty", "false", ...args], { cwd, reject: false }))
    .stdout;
}
