// Builds the HTML report's script and style. It needs no bundler, so both kinds of build give the same page.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "oxc-transform";

// These are the only forms that the page's modules use, as oxc prints them.
const IMPORT = /^import (\{[\w, ]+\}) from "\.\/([\w-]+)\.js";$/gm;
const EXPORT = /^export (?=(?:function|class|const) (\w+))/gm;

export function buildPage(source, target) {
  const linked = new Map();
  const link = (name) => {
    if (linked.has(name)) return;
    const code = compile(join(source, `${name}.ts`));
    for (const [, , imported] of code.matchAll(IMPORT)) link(imported);
    const exported = Array.from(code.matchAll(EXPORT), ([, one]) => one);
    const body = code.replace(IMPORT, 'const $1 = modules["$2"];').replace(EXPORT, "");
    const [other] = /^(?:import|export)\b.*|.* as .*= modules\[.*/m.exec(body) ?? [];
    if (other)
      throw new Error(`${name}.ts cannot be linked into the page: use a plain named form for ${other}`);
    linked.set(
      name,
      `modules["${name}"] = await (async () => {\n${body}return { ${exported.join(", ")} };\n})();\n`,
    );
  };
  link("main");
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, "script.js"), ["const modules = {};\n", ...linked.values()].join(""));
  copyFileSync(join(source, "style.css"), join(target, "style.css"));
}

function compile(file) {
  const { code, errors } = transformSync(file, readFileSync(file, "utf8"), { target: "es2022" });
  if (errors.length > 0) throw new Error(errors.map((error) => error.codeframe ?? error.message).join("\n"));
  return code;
}
