// Builds dist/. Where the development packages are installed the code is bundled, which starts faster.
// An install that ran no scripts has only the run-time packages, and gets one file per module.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse as lex } from "es-module-lexer";
import { isolatedDeclarationSync, transformSync } from "oxc-transform";
import { buildPage } from "./build-page.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const source = join(root, "src");
const staging = join(root, `dist-${process.pid}`);
const entries = ["index", "property", "vitest"];
const page = join("report", "html", "page");
const modules = readdirSync(source, { recursive: true }).filter(
  (name) => name.endsWith(".ts") && dirname(name) !== page,
);

function emit(directory, extension, compile) {
  for (const name of modules) {
    const { code, errors } = compile(name, readFileSync(join(source, name), "utf8"));
    if (errors.length > 0)
      throw new Error(errors.map((error) => error.codeframe ?? error.message).join("\n"));
    const target = join(directory, name.replace(/\.ts$/, extension));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, code);
  }
}

function declare(name, text) {
  const { code, errors } = isolatedDeclarationSync(name, text);
  // oxc drops the directives that stand before the variance annotations of Builder and Test.
  return { code: code.replace(/^\t(?=out (Args|Expected|Facts)\b)/gm, "\t// @ts-ignore\n\t"), errors };
}

/** The command's main file runs as a script from V8's code cache, where `import()` does not work. */
const importThroughFile = {
  name: "import-through-file",
  renderChunk(code, { isEntry }) {
    if (!isEntry) return null;
    this.emitFile({
      type: "asset",
      fileName: "import.cjs",
      source: "module.exports = (name) => import(name);\n",
    });
    const starts = lex(code)[0].map(({ importStart }) => importStart);
    return starts.reduceRight(
      (text, at) => `${text.slice(0, at)}require("./import.cjs")${text.slice(at + "import".length)}`,
      code,
    );
  },
};

/** Under `module: node16`, tsc lets no CommonJS file import an ES module, although every supported Node can. */
function writeCommonJsEntries() {
  for (const name of entries) {
    writeFileSync(join(staging, `${name}.cjs`), `module.exports = require("./${name}.js");\n`);
    writeFileSync(join(staging, `types/${name}.d.cts`), `// @ts-ignore\nexport * from "./${name}.js";\n`);
  }
}

/** The command's main file is read as Latin-1, which needs no decoding, and which V8 keeps in half the memory. */
const escapeNonAscii = {
  name: "escape-non-ascii",
  generateBundle(_options, files) {
    const main = files["cli.cjs"];
    if (/String\.raw`[^`]*[^\0-\x7f]/.test(main.code))
      throw new Error("a String.raw is not ASCII: use escapes");
    main.code = main.code.replace(
      /[^\0-\x7f]/g,
      (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  },
};

async function bundle({ build }) {
  const shared = { platform: "node", external: /^[^./](?!:[\\/])/ };
  await build({
    ...shared,
    input: entries.map((name) => join(source, `${name}.ts`)),
    output: { dir: staging, format: "esm", chunkFileNames: "chunks/[name]-[hash].js", comments: false },
  });
  // The command is CommonJS, and nearly all in one file: Node's ES module loader would be a third of its start.
  const buildScript = (input, entryFileNames, ...plugins) =>
    build({
      ...shared,
      input: join(source, input),
      checks: { ineffectiveDynamicImport: false },
      plugins: [importThroughFile, ...plugins],
      preserveEntrySignatures: "allow-extension",
      output: {
        dir: join(staging, "command"),
        format: "cjs",
        strict: true,
        entryFileNames,
        chunkFileNames: "[name]-[hash].cjs",
        comments: false,
      },
    });
  await buildScript("cli.ts", "cli.cjs", escapeNonAscii);
  await buildScript("cli/early-check.ts", "early-check.cjs");
}

try {
  const bundler = process.argv.includes("--no-bundle") ? undefined : await import("rolldown");
  if (bundler) await bundle(bundler);
  else emit(staging, ".js", (name, text) => transformSync(name, text, { target: "node20" }));
  buildPage(join(source, page), join(staging, "page"));
  emit(join(staging, "types"), ".d.ts", declare);
  writeCommonJsEntries();
  if (bundler) rmSync(join(root, "dist"), { recursive: true, force: true });
  try {
    renameSync(staging, join(root, "dist"));
  } catch (error) {
    // Two first runs may build at once, and either result will do.
    if (error.code !== "ENOTEMPTY") throw error;
  }
} finally {
  rmSync(staging, { recursive: true, force: true });
}
