import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { IMPORT, listed, passing, reported, testFile } from "../../cli/projects.js";
import { argvet, project } from "../../support/command.js";
import { scratch } from "../../support/scratch.js";

/** A test file whose one test is named by an expression, so that `list` shows its value. */
const shows = (name: string, head: string, value: string) =>
  `${IMPORT}${head}\nexport default suite("${name}", "true", [test(String(${value})).expectExit(0)]);\n`;

const REQUIRE = 'const { suite, test } = require("argvet");\n';

test.for([
  ["an ESM package", { "package.json": '{ "type": "module" }' }],
  ["a CommonJS package", { "package.json": '{ "type": "commonjs" }' }],
  ["no package", {}],
])("every extension and kind of export loads in %s, with argvet not installed", async ([, manifest]) => {
  const dir = scratch({
    ...manifest,
    ...Object.fromEntries(
      ["ts", "mts", "cts", "js", "mjs"].map((end) => [`a.argvet.${end}`, testFile(end, "t")]),
    ),
    "b.argvet.cjs": `${REQUIRE}module.exports = ${passing("whole", "t")};\nreturn;`,
    "c.argvet.js": `${REQUIRE}exports.one = ${passing("named", "t")};`,
    "d.argvet.cts": `import argvet = require("argvet");\nconst { suite, test } = argvet;\nexport = ${passing("assigned", "t")};`,
    "e.argvet.ts": `#!/usr/bin/env argvet\n${IMPORT}export = ${passing("mixed", "t")};`,
    "f.argvet.cjs": `${REQUIRE}exports.s = ${passing("property", "t")};\nrequire("argvet/property").property.call;`,
  });
  const suites = ["cts", "js", "mjs", "mts", "ts", "whole", "named", "assigned", "mixed", "property"];
  expect(await listed(dir)).toEqual(suites.map((name) => `${name} > t`));
});

test("TypeScript's and Node's ways to import all work", async () => {
  const cases = {
    enum: [
      "const enum E { A = 3 }\nnamespace N { export const b = 4 }\nclass P { constructor(public c: number) {} }",
      "E.A + N.b + new P(1).c",
      "8",
    ],
    jsForTs: ['import { v } from "./lib/v.js";', "v", "source"],
    bare: ['import { v } from "./lib/v";', "v", "source"],
    escaped: ['import { v } from "./lib/%76.js?fresh";', "v", "source"],
    optional: [
      "let code; try { require('absent'); } catch (error) { code = error.code; }",
      "code",
      "MODULE_NOT_FOUND",
    ],
    resolves: [
      "",
      "[require.resolve('./lib'), require.resolve('argvet')].map((path) => path.split('/').at(-1))",
      "index.ts,index.js",
    ],
    index: ['import { i } from "./lib";', "i", "index"],
    paths: ['import { v } from "@lib/v.js"; import { i } from "@lib/index";', "v + i", "sourceindex"],
    subpath: ['import { v } from "#v";', "v", "source"],
    json: [
      'import a from "./lib/d.json" with { type: "json" }; import { k } from "./lib/d.json";',
      "a.k + k + require('./lib/d.json').k",
      "6",
    ],
    typeOnly: [
      'import { type T, U, v } from "./lib/v.js"; import type { W } from "nowhere";',
      "v as U",
      "source",
    ],
    awaits: ['import { late } from "./lib/late.js";', "late + (await import('./lib/v.js')).v", "latesource"],
    together: [
      "const [a, b] = await Promise.all([import('./lib/x.js'), import('./lib/y.js')]);",
      "a.x + b.y",
      "xy",
    ],
    cycle: ['import { even } from "./lib/even.js";', "even(10)", "true"],
    live: ['import { count, add } from "./lib/count.js"; add();', "count", "1"],
    star: ['import * as all from "./lib/all.js";', "Object.keys(all).sort()", "i,ns,renamed,v"],
    both: [
      'import d, * as ns from "./lib/v.js";\nconst text = `\nimport d, * as ns from "x";\n`;',
      "d() + ns.v + text.trim()",
      'defaultsourceimport d, * as ns from "x";',
    ],
    shorthand: [
      'import { v } from "./lib/v.js"; import B from "./lib/base.js";\nclass D extends B {}\nconst f = (v: string) => v;',
      "({ v }).v + new D().b + f('!')",
      "sourcebase!",
    ],
    commonJs: ['import whole, { c } from "./lib/c.cjs";', "whole.c + c", "cc"],
    requires: ["", "require('./lib/all.ts').v + require('./lib/c.cjs').nested", "sourcesource"],
    ownRequire: [
      'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url), __dirname = 1;',
      "require('node:path').sep + __dirname",
      "/1",
    ],
    builtin: [
      'import path, { sep } from "path"; import * as os from "node:os";',
      "path.sep + sep + typeof os.tmpdir",
      "//function",
    ],
    esmPackage: ['import { e } from "esm";', "e", "esm"],
    cjsPackage: ['import { computed } from "cjs";', "computed", "cjs"],
    inherited: ['import { red } from "inherits";', "red", "red"],
    strict: ["", "(function (this: unknown) { return this; })()", "undefined"],
    sloppy: ['import { n } from "./lib/sloppy.cjs";', "n", "8"],
  };
  const dir = project({
    ...Object.fromEntries(
      Object.entries(cases).map(([name, [head, value]]) => [`${name}.argvet.ts`, shows(name, head, value)]),
    ),
    "package.json": '{ "type": "module", "imports": { "#v": "./lib/v.js" } }',
    "tsconfig.json": '{ "extends": "./base.json", /* as tsc allows */ }',
    "base.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    "lib/v.ts":
      'export type T = 1; export type U = string; export const v = "source"; export default function () { return "default"; }',
    "lib/v.js": 'export const v = "stale";',
    "lib/index.ts": 'export const i = "index";',
    "lib/d.json": '\uFEFF{ "k": 2 }',
    "lib/late.ts": 'export const late = await (async () => "late")();',
    "lib/slow.ts":
      "await new Promise((resolve) => setTimeout(resolve, 5)); export const id = (s: string) => s;",
    "lib/x.ts": 'import { id } from "./slow.js"; export const x = id("x");',
    "lib/y.ts": 'import { id } from "./slow.js"; export const y = id("y");',
    "lib/even.ts":
      'import { odd } from "./odd.js"; export function even(n: number) { return n === 0 || odd(n - 1); }',
    "lib/odd.ts":
      'import { even } from "./even.js"; even(0); export const odd = (n: number) => n > 0 && even(n - 1);',
    "lib/count.ts": "export let count = 0; export const add = () => count++;",
    "lib/all.ts":
      'export * from "./v.js"; export { i, i as renamed } from "./index.js"; export * as ns from "./v.js";',
    "lib/base.ts": 'export default class { b = "base"; }',
    "lib/c.cjs": 'module.exports = { c: "c", nested: require("./v").v };',
    "lib/sloppy.cjs": "with ({ a: 010 }) this.n = a;",
    "node_modules/esm/package.json": '{ "name": "esm", "type": "module", "exports": { "import": "./e.js" } }',
    "node_modules/esm/e.js": 'export const e = await "esm";',
    "node_modules/inherits/index.js": 'module.exports = Object.create({ red: "red" });',
    "node_modules/cjs/index.js": 'Object.assign(module.exports, { computed: "cjs" });',
  });
  const expected = Object.entries(cases).map(([name, [, , value]]) => `${name} > ${value}`);
  expect((await listed(dir)).sort()).toEqual(expected.sort());
});

test("a file knows where it is, whatever characters its path has", async () => {
  const odd = "a b#c%20?é'(x):1";
  const where =
    "[import.meta.url, import.meta.dirname, import.meta.filename, import.meta.resolve('./x'), __dirname, __filename, v]";
  const dir = scratch({
    [`${odd}/a.argvet.ts`]: shows("s", 'import { v } from "./lib";', `JSON.stringify(${where})`),
    [`${odd}/lib/index.ts`]: 'import { p } from "pkg"; export const v = p;',
    [`${odd}/node_modules/pkg/index.js`]: "exports.p = 1;",
  });
  const [home, file] = [join(dir, odd), join(dir, odd, "a.argvet.ts")];
  const [one] = JSON.parse((await argvet(dir, ["list", "--json"])).stdout).tests;
  expect(JSON.parse(one.name)).toEqual([
    pathToFileURL(file).href,
    home,
    file,
    pathToFileURL(join(home, "x")).href,
    home,
    file,
    1,
  ]);
  expect(one).toMatchObject({ file, line: 3 });
});

test("a preset package may ship TypeScript or JavaScript, and gets the running argvet", async () => {
  const manifest = (name: string, main: string) =>
    JSON.stringify({ name, main, peerDependencies: { argvet: "*" } });
  const dir = scratch({
    "node_modules/argvet/index.js": 'throw new Error("the wrong copy");',
    "node_modules/typed/package.json": manifest("typed", "index.ts"),
    "node_modules/typed/index.ts": `${IMPORT}export const a: unknown = test().expectExit(0);`,
    "node_modules/plain/package.json": manifest("plain", "dist/index.js"),
    "node_modules/plain/dist/index.js": `${REQUIRE}exports.b = test().expectStdout("");\nexports.spare = ${passing("spare", "t")};`,
    "a.argvet.ts": `${IMPORT}import { a } from "typed"; import { b } from "plain";\nexport default suite("s", "true", [a.with(b).withName("t")]);`,
  });
  expect(await listed(dir)).toEqual(["s > t"]);
});

test("CRLF, a byte-order mark and UTF-16 change neither text nor lines", async () => {
  const text = (name: string) =>
    `${IMPORT}\nexport default suite("${name}", "cat", [\n  test("é").withStdin(\`é\n\`).expectStdout("é\\n"),\n]);\n`;
  const dir = scratch({
    "a.argvet.ts": text("crlf").replaceAll("\n", "\r\n"),
    "b.argvet.ts": `\uFEFF${text("bom")}`,
    "c.argvet.ts": Buffer.from(`\uFEFF${text("le")}`, "utf16le"),
    "d.argvet.ts": Buffer.from(`\uFEFF${text("be")}`, "utf16le").swap16(),
    "e.argvet.ts": Buffer.from(text("unmarked"), "utf16le"),
    "f.argvet.ts": text("cr").replaceAll("\n", "\r"),
  });
  const { report } = await reported(dir);
  expect(report.results).toMatchObject(
    Array.from({ length: 6 }, () => ({ name: "é", status: "passed", line: 4, column: 3 })),
  );
});

test("each way to fail loading is a problem with its file and line, and nothing runs", async () => {
  const cases = {
    "a.argvet.ts": [`${IMPORT}type T = 1;\n\nthrow new RangeError("no");`, /^a.argvet.ts:4: RangeError: no$/],
    "b.argvet.ts": ['const é = "é";\nlet x = ;', /^b.argvet.ts:2: syntax error: Unexpected token/],
    "c.argvet.ts": [
      '// c\nimport { suit } from "argvet";\nsuit();',
      /^c.argvet.ts:2: 'argvet' does not export 'suit': did you mean 'suite'\?/,
    ],
    "d.argvet.ts": ['\n\nimport "./gone.js";', /^d.argvet.ts:3: cannot find '.\/gone.js': correct the path/],
    "e.argvet.ts": ['import "no-such-package";', /^e.argvet.ts:1: cannot find 'no-such-package': install/],
    "f.argvet.ts": [
      Buffer.from('// f\n"caf\xe9";', "latin1"),
      /^f.argvet.ts:2: line 2 is not UTF-8.*save the file as UTF-8/,
    ],
    "g.argvet.ts": [
      'import "./shared.js";',
      /^shared.ts:2: Error: deep\n +at fail \(.*shared.ts:2:\d+\)\n +at .*shared.ts:4:1/,
    ],
    "h.argvet.ts": ['import "./shared.js";'],
    "i.argvet.ts": [`${IMPORT}\ntest("x").expectExit(256);`, /^i.argvet.ts:3: .*256/],
    "j.argvet.ts": [
      "await new Promise(() => {});",
      /^j.argvet.ts: the file waits for something that can never happen/,
    ],
    "k.argvet.ts": ["await new Promise(() => {});", /^k.argvet.ts: the file waits/],
    "l.argvet.cjs": ['\nrequire("./late.ts");', /^l.argvet.cjs:2: .*late.ts has a top-level await/],
    "m.argvet.ts": ['throw "text";', /^m.argvet.ts: threw 'text'/],
    "n.argvet.ts": ['import "./bad.json";', /^bad.json:2: not valid JSON/],
    "o.argvet.ts": [
      "interface I {}\n\n@sealed class A {}",
      /^o.argvet.ts:3: syntax error: .*\nNode .* cannot run this/,
    ],
    "p.argvet.ts": ['import x from "argvet"; x();', /^p.argvet.ts:1: 'argvet' has no default export/],
    "q.argvet.ts": [
      'import assert from "node:assert";\ntype T = 1;\nassert(1);\nassert(0);',
      /^q.argvet.ts:4: AssertionError: (?![^]*assert\(1\))/,
    ],
    "r.argvet.ts": [testFile("fine", "t")],
    "s.argvet.ts": [
      '\nimport text from "./late.ts" with { type: "text" }; text;',
      /^s.argvet.ts:2: cannot import '.\/late.ts' with type 'text': .*fromFile/,
    ],
    "t.argvet.ts": [
      'import "later";',
      /^t.argvet.ts:1: later 5.0.0 does not load \(.*\). It needs Node 99.1,/,
    ],
    "u.argvet.ts": ['import "./unlinked.js";', /^unlinked.ts:1: cannot find '.\/gone.js'/],
    "v.argvet.ts": ['import "./unlinked.js";'],
    "w.argvet.ts": ['\nimport "broken";', /^w.argvet.ts:2: TypeError: inside/],
  };
  const dir = scratch({
    ...Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])),
    "shared.ts": 'function fail(): never {\n  throw new Error("deep");\n}\nfail();',
    "late.ts": "await 1; export {};",
    "unlinked.ts": 'import "./gone.js";',
    "node_modules/later/package.json":
      '{ "name": "later", "version": "5.0.0", "engines": { "node": ">=99.1" } }',
    "node_modules/later/index.js": "Future.now();",
    "node_modules/broken/index.js": 'throw new TypeError("inside");',
    "bad.json": '{\n"a" 1 }',
  });
  const { exitCode, problems, names } = await reported(dir);
  expect(problems).toEqual(
    Object.values(cases).flatMap(([, pattern]) => (pattern ? expect.stringMatching(pattern) : [])),
  );
  expect([exitCode, names]).toEqual([2, []]);
});

test("a predicate's stack trace gives lines as they are written", async () => {
  const dir = scratch({
    "a.argvet.ts": `${IMPORT}interface Padding {\n  a: 1;\n}\nexport default suite("s", "true", [test("t").expectThat("x", () => {\n\n      throw new Error("broken");\n})]);`,
  });
  const { report } = await reported(dir);
  expect(JSON.stringify(report.results[0].checks)).toContain("a.argvet.ts:7:13");
});

test("a file that is reached by two names runs once, beside its real self", async () => {
  const dir = scratch({
    "real/a.argvet.ts": shows("s", 'import { v } from "./v.js";', "v"),
    "real/v.ts": "export const v = 1;",
  });
  symlinkSync("real/a.argvet.ts", join(dir, "link.argvet.ts"));
  expect(await listed(dir)).toEqual(["s > 1"]);
});

test.for([
  [
    "leaves the test files out",
    '{ "include": ["src"], "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "@/v",
  ],
  ["has a byte-order mark", '\uFEFF{ "compilerOptions": { "baseUrl": "src" } }', "v"],
  ["is broken", '{ "extends": "./gone.json" }', "pkg"],
])("imports resolve under a tsconfig that %s", async ([, tsconfig, specifier]) => {
  const dir = scratch({
    "tsconfig.json": tsconfig,
    "src/v.ts": "export const v = 1;",
    "node_modules/pkg/index.js": "exports.v = 1;",
    "test/a.argvet.ts": shows("s", `import { v } from "${specifier}";`, "v"),
  });
  expect(await listed(dir)).toEqual(["s > 1"]);
});

test("a file's tsconfig says what its JSX and its class fields do", async () => {
  const fields = (name: string) =>
    shows(name, "class A { x = 1 }\nclass B extends A { x!: number }", "new B().x");
  const dir = scratch({
    "none/a.argvet.ts": fields("none"),
    "old/tsconfig.json": '{ "extends": "../base.json" }',
    "base.json": '{ "compilerOptions": { "target": "ES2020" } }',
    "old/a.argvet.ts": fields("old"),
    "referred/tsconfig.json": '{ "files": [], "references": [{ "path": "./tests.json" }] }',
    "referred/tests.json": '{ "compilerOptions": { "useDefineForClassFields": false } }',
    "referred/a.argvet.ts": fields("referred"),
    "x/tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
    "x/h.ts": "export const h = (tag: string) => tag;",
    "x/v.tsx": 'import { h } from "./h.js"; export const v = <script></script>;',
    "x/a.argvet.ts": shows("classic", 'import { v } from "./v.js";', "v"),
    "y/tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "own" } }',
    "y/node_modules/own/jsx-runtime.js": "exports.jsx = (tag) => tag;",
    "y/v.tsx": "export const v = <b />;",
    "y/a.argvet.ts": shows("automatic", 'import { v } from "./v.js";', "v"),
  });
  expect(await listed(dir)).toEqual([
    "none > undefined",
    "old > 1",
    "referred > 1",
    "classic > script",
    "automatic > b",
  ]);
});

test("suites run in the order in which their exports are written", async () => {
  const exported = (name: string) => `export const ${name} = ${passing(name, "t")};`;
  const dir = scratch({
    "a.argvet.ts": `${IMPORT}${exported("z")}\nexport { m } from "./b.js";\n${exported("a")}\nexport * from "./b.js";`,
    "b.ts": `${IMPORT}${exported("m")}${exported("b")}`,
  });
  expect(await listed(dir)).toEqual(["z > t", "m > t", "a > t", "b > t"]);
});

test("files load where there is no WebAssembly", async () => {
  const dir = scratch({ "a.argvet.ts": testFile("s", "t") });
  expect(await listed(dir, [], { env: { NODE_OPTIONS: "--jitless" } })).toEqual(["s > t"]);
});
