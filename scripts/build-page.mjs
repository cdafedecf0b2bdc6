// Builds the HTML report's script and style. It needs no bundler, so both kinds of build give the same page.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { moduleRunnerTransformSync, transformSync } from "oxc-transform";

export function buildPage(source, target) {
  const modules = readdirSync(source)
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .map((name) => {
      const plain = getCode(
        transformSync(name, readFileSync(join(source, name), "utf8"), { target: "es2022" }),
      );
      const body = getCode(moduleRunnerTransformSync("page.mjs", plain));
      return `"./${name.replace(/ts$/, "js")}": async (__vite_ssr_exports__) => {\n${body}},\n`;
    });
  const script = `const modules = {\n${modules.join("")}};
const loaded = {};
function __vite_ssr_import__(name) {
  const exports = {};
  return (loaded[name] ??= modules[name](exports).then(() => exports));
}
await __vite_ssr_import__("./main.js");
`;
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, "script.js"), script);
  copyFileSync(join(source, "style.css"), join(target, "style.css"));
}

function getCode({ code, errors }) {
  if (errors.length > 0) throw new Error(errors.map((error) => error.codeframe ?? error.message).join("\n"));
  return code;
}
