const pkg = (name: string, fields: object, files: Record<string, string>) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, ...fields }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`node_modules/${name}/${path}`, text])),
});

const defaultExport = (text: string) => ({
  "main.js": 'import d from "./m.js"; log(typeof d, d.name);',
  "m.js": `export default ${text}\n;[0].map(() => log("after"));`,
});

/** Each is a directory whose `main.js` must log the same under Node and under argvet. */
export const FEATURES: Record<string, Record<string, string>> = {
  order: {
    "main.js": 'log("main"); import "./a.js"; import "p"; import "./c.cjs"; export * from "./b.js";',
    "a.js": 'log("a"); import "./b.js";',
    "b.js": 'log("b");',
    "c.cjs": 'log("c");',
    ...pkg("p", { type: "module", main: "i.js" }, { "i.js": 'log("p");' }),
  },
  clauses: {
    "main.js": `import d, * as all from "./m.js"; import e, { a, a as b, "x, y" as c, default as f, as, from, é, $ } from "./m.js";
      import {} from "./m.js"; import type from "./m.js"; log(d, all.a, e, a, b, c, f, as, from, é, $, type);`,
    "m.js":
      'const a = 1; export { a, a as "x, y", a as "};", a as as, a as from, a as é, a as $, a as default }; export {};',
  },
  comments: {
    "main.js": `/** a */ import /* b */ d, /*! c */ { // d
      /** @type {e} */ a /* f */ as /* g */ b, // "h
    } /* i */ from /* j */ "./m.js" /* k */; // l;
    import { c } from "./n.js"; log(d(), b, c, (await import(/* @vite-ignore */ "./m.js")).a, import /* m */ .meta.main ?? false);`,
    "m.js": `const a = 1; export /* a */ { /** }; */ a, // };
      }; export /* b */ default /* @__NO_SIDE_EFFECTS__ */ function /* c */ () { return 2; } /*! d */ export { /* e */ };`,
    "n.js":
      "/* @__NO_SIDE_EFFECTS__ */ export /** a */ function c() {} c = 3; export default /* @__PURE__ */ c.toString();",
  },
  declarations: {
    "main.js": 'import * as m from "./m.js"; log(Object.keys(m), m.rest, m.K.name, m.g.name);',
    "m.js": `export const { u, v: [w = 1, ...rest], ...others } = { v: [0, 1, 2] }, k = (2, 3), r = /[,;}]/, t = \`\${[1, 2]}\`;
      export var x, y = function () { return 1, 2; }, z = class { a; b; }; export let l = 1 < 2, n = 2 > 1;
      export class K {} export async function* g() {} export const __proto__ = 1;`,
  },
  namespace: {
    "main.js": `import * as m from "./m.js"; import * as again from "./m.js"; import * as none from "./none.js";
      log(Reflect.ownKeys(m).map(String), Object.prototype.toString.call(m), Object.getPrototypeOf(m), Object.isExtensible(m));
      log(m === again, m === await import("./m.js"), Object.keys(none).length, "__esModule" in m);
      log(attempt(() => (m.b = 1)), attempt(() => (m.other = 1)), attempt(() => delete m.b));`,
    "m.js": "export const b = 1, a = 2, Z = 3; export default 4;",
    "none.js": "log(this, (function () { return this; })());",
  },
  live: {
    "main.js": `import { n, f, g, change } from "./through.js"; import { count, add } from "p";
      log(n, f(), g(), count); change(); add(); log(n, f(), g(), count, ({ n }).n, attempt(() => (n = 1)), attempt(() => (change = 1)));`,
    "through.js": 'import { n } from "./m.js"; export { n }; export * from "./m.js";',
    "m.js": `export let n = 0, f = () => 0; export function g() { return 0; }
      export const change = () => { n++; [f] = [() => 1]; g = () => 1; };`,
    ...pkg(
      "p",
      { type: "module", main: "i.js" },
      { "i.js": "export let count = 0; export const add = () => count++;" },
    ),
  },
  receiver: {
    "main.js":
      'import d, { f, c } from "./m.js"; import { j } from "./c.cjs"; log(d(), f(), c(), f`x`, f?.(), j());',
    "m.js":
      "export default function () { return this; } export function f() { return this; } export const c = function () { return this; };",
    "c.cjs": '"use strict"; exports.j = function () { return this; };',
  },
  shadowing: {
    "main.js": `import { a, module, require } from "./m.js"; const exports = 4, __dirname = 5;
      log(((a) => a)(9), a, module, require, exports, __dirname, eval("a"), typeof absent, ({ import: 1 }).import);`,
    "m.js": "export const a = 1, module = 2, require = 3;",
  },
  defaultFunction: defaultExport("function () {}"),
  defaultGenerator: defaultExport("async function* () {}"),
  defaultNamed: defaultExport("function named() {}"),
  defaultClass: defaultExport("class {}"),
  defaultSubclass: defaultExport("class extends Array {}"),
  defaultNamedClass: defaultExport("class Named extends Array {}"),
  defaultCommented: defaultExport("/** a\n */ class Named {} new Named()"),
  defaultArrow: defaultExport("async () => {}"),
  defaultExpression: defaultExport("(function () {})"),
  defaultWord: defaultExport("classy; function classy() {}"),
  defaultIsCopied: {
    "main.js": 'import d from "./m.js"; import e from "./again.js"; log(d, e);',
    "m.js": "export let v = 1; export default v; v = 2; export const set = () => (v = 3);",
    "again.js": 'import { v, set } from "./m.js"; export default v; set();',
  },
  cycleHoists: {
    "main.js": 'import "./a.js";',
    "a.js": `import "./b.js"; import { sep } from "node:path"; export default function () { return sep; }
      export function f() { return 2; } export var v = 3; export let l = 4; export class C {}`,
    "b.js":
      'import d, { f, v, l, C } from "./a.js"; log(d(), d.name, f(), v, attempt(() => l), attempt(() => typeof C));',
  },
  cycleThroughStar: {
    "main.js": 'import { b } from "./index.js"; log(b);',
    "index.js": 'export * from "./a.js"; export * from "./c.cjs"; export * from "./b.js";',
    "a.js": "export const a = 1;",
    "c.cjs": "exports.c = 2;",
    "b.js": 'import { a, c } from "./index.js"; export const b = a + c;',
  },
  cycleWithAwait: {
    "main.js": 'import { f as g } from "./b.js"; export function f() { return 1; } log(await g());',
    "b.js": 'import { f as g } from "./main.js"; log(g()); export const f = async () => 2;',
  },
  selfImport: { "main.js": 'import * as me from "./main.js"; export const a = 1; log(me.a);' },
  stars: {
    "main.js": 'import * as m from "./m.js"; log(Object.keys(m), m.own, m.same, m.ns.default, m.sep);',
    "m.js":
      'export * from "./a.js"; export * from "./b.js"; export const own = 0; export * as ns from "./a.js"; export { sep } from "node:path";',
    "a.js": 'export const own = 1, clash = 1; export { same } from "./b.js"; export default 1;',
    "b.js": "export const clash = 2, same = 3;",
  },
  ambiguous: {
    "main.js": 'import { x } from "./m.js"; log(x);',
    "m.js": 'export * from "./a.js"; export * from "./b.js";',
    "a.js": "export const x = 1;",
    "b.js": "export const x = 2;",
  },
  missingName: {
    "main.js": 'import "./a.js"; import { x } from "./a.js"; x;',
    "a.js": 'log("ran"); export const y = 1;',
  },
  missingReexport: { "main.js": 'export { x } from "./a.js"; log("ran");', "a.js": "export const y = 1;" },
  missingFile: { "main.js": 'import "./a.js"; import "./gone.js";', "a.js": 'log("ran");' },
  syntaxError: {
    "main.js": 'import "./a.js"; import "./bad.js";',
    "a.js": 'log("ran");',
    "bad.js": "export let = ;",
  },
  errorIsKept: {
    "main.js":
      'const get = () => import("./m.js").catch((error) => error); log((await get()) === (await get()));',
    "m.js": 'log("once"); throw new Error();',
  },
  siblingsOfAwait: {
    "main.js": 'import "./slow.js"; import "./quick.js"; import "./after.js"; log("main");',
    "slow.js": 'log("slow starts"); await new Promise((resolve) => setImmediate(resolve)); log("slow ends");',
    "quick.js": 'log("quick");',
    "after.js": 'import "./slow.js"; log("after");',
  },
  awaitForms: {
    "main.js": 'import "./a.js"; import "./b.js"; import "./c.js"; import "./d.js";',
    "a.js": "log(await (Promise.resolve(1), Promise.resolve(2)));",
    "b.js": 'import "./a.js"; for await (const x of [Promise.resolve(3)]) log(x);',
    "c.js": 'import "./b.js"; log(`${await [4]}`, { a: await -5 }.a);',
    "d.js": 'import { createRequire } from "node:module"; import "./c.js"; import n from "./e.cjs"; log(n);',
    "e.cjs": 'async function f() { for await (const x of []); } module.exports = require("./f.js").n + 010;',
    "f.js": "export const n = 1; async function f() { for await (const x of []) await (x); } // await",
  },
  dynamicIsLater: {
    "main.js": 'import "./a.js"; import "./b.js"; await globalThis.later;',
    "a.js": 'globalThis.later = import("./c.js"); log("a");',
    "b.js": 'log("b");',
    "c.js": 'log("c");',
  },
  dynamicForms: {
    "main.js": `log((await import(new URL("m.js", import.meta.url))).v, (await import(import.meta.dirname + "/m.js")).v);
      log((await import("data:text/javascript,export default 7")).default, (await import("node:path")).default.sep);
      log(await import("./gone.js").catch((error) => error.code), await import("gone").catch((error) => error.code));
      log(await import("p/hidden").catch((error) => error.code), await import("#gone").catch((error) => error.code));
      log(await import("node:gone").catch((error) => error.code));`,
    "m.js": "export const v = 1;",
    ...pkg("p", { exports: "./i.js" }, { "i.js": "" }),
  },
  query: {
    "main.js": `const all = await Promise.all(["./m.js?1", "./m.js?2", "./m.js?1", "./m.js#1", "./m.js", "./m.js?."].map((one) => import(one)));
      log(new Set(all).size, all.map(({ url }) => url.split("/").at(-1))); await import("./c.cjs?1"); await import("./c.cjs?2");`,
    "m.js": "export const url = import.meta.url;",
    "c.cjs": 'log("once");',
  },
  exportsThen: {
    "main.js":
      'import { then } from "./m.js"; import * as p from "p"; log(typeof then, Object.keys(p), await import("./m.js"));',
    "m.js": 'export function then(resolve) { resolve("unwrapped"); }',
    ...pkg("p", { type: "module", main: "i.js" }, { "i.js": "export function then() {}" }),
  },
  attributes: {
    "main.js": `import data from "./d.json" with { type: "json" }; import { same } from "./c.cjs"; log(data.a, same === data);
      const get = (name, attributes) => import(name, { with: attributes }).then(() => "loaded", failure);
      log(await get("./d.json", { type: "json" }), await get("./c.cjs", { type: "json" }), await get("./m.js", { type: "css" }));
      log(await get("./text.js"), await get("./m.js", { other: "x" }));`,
    "d.json": '{ "a": 1 }',
    "c.cjs": 'exports.same = require("./d.json");',
    "m.js": "export default 1;",
    "text.js": 'import text from "./m.js" with { type: "txt" }; log(text);',
  },
  meta: {
    "main.js": `const { meta } = { meta: import.meta }; meta.own = 1; const base = (path) => path.split("/").slice(-2);
      log(import.meta.own, Object.getPrototypeOf(meta), base(meta.url), base(meta.filename), meta.resolve("fs"));
      log(base(meta.resolve("./gone")), base(meta.resolve("p")), attempt(() => meta.resolve("gone")));`,
    ...pkg("p", { exports: { import: "./i.mjs", require: "./r.cjs" } }, { "i.mjs": "", "r.cjs": "" }),
  },
  text: {
    "main.js": [
      "log(String.raw`</script> <\\/script> </SCRIPT \\u{ \\\n`.length, String.raw`</script><\\/script></SCRIPT>`, /<\\/script>/, '</script>');",
      'log(`\nimport a from "x";\nexport {};\nexport default 1;\nimport.meta import("y")\n`, "import(1)", /import.meta/);',
      "const script = 4; if (script) /'/.test(''); log({ script }.script / 2 / 1, ((s) => s.raw[0])`\\xZ`, '\\ud800'.charCodeAt(0));",
      "// import 'comment'",
    ].join("\n"),
  },
  hashbang: {
    "main.js": '#!/usr/bin/env node\nimport "./c.cjs"; log(1);',
    "c.cjs": "#!/usr/bin/env node\nlog(2);",
  },
  conditions: {
    "main.js":
      'import a from "p"; import b from "p/short"; import c from "p/addons"; import d from "./c.cjs"; import e from "#e"; import f from "self"; log(a, b, c, d, e, f);',
    "c.cjs": 'module.exports = require("p");',
    "package.json":
      '{ "name": "self", "type": "module", "exports": "./yes.cjs", "imports": { "#e": { "my dev": "./yes.cjs" } } }',
    "yes.cjs": 'module.exports = "yes";',
    ...pkg(
      "p",
      {
        exports: Object.fromEntries(
          Object.entries({ ".": "my dev", "./short": "short", "./addons": "node-addons" }).map(
            ([path, condition]) => [path, { [condition]: "./yes.js", default: "./no.js" }],
          ),
        ),
      },
      { "yes.js": 'module.exports = "yes";', "no.js": 'module.exports = "no";' },
    ),
  },
  commonJsDefault: {
    "main.js":
      'import a, { b } from "./c.cjs"; import p from "p"; import n from "./null.cjs"; log(a.default, b, p.default, n);',
    "c.cjs": "exports.__esModule = true; exports.default = 1; exports.b = 2;",
    "null.cjs": "module.exports = null;",
    ...pkg("p", {}, { "index.js": "exports.__esModule = true; exports.default = 3;" }),
  },
  commonJsModule: {
    "main.js": 'import "./a.cjs";',
    "a.cjs": `log(this === exports, module.loaded, require.main === module, module.id === __filename, module.path === __dirname);
      const b = require("./b.cjs"); log(b.loaded, b.parent === module, module.require("./b.cjs") === b, module.children.length);
      log(require.cache[require.resolve("./b.cjs")] === b, require("node:module").createRequire(__filename)("./b.cjs") === b);
      delete require.cache[require.resolve("./b.cjs")]; log(require("./b.cjs") === b); return; log("unreached");`,
    "b.cjs": "module.exports = module;",
  },
  commonJsCycle: {
    "main.js": 'import "./a.cjs";',
    "a.cjs": 'exports.early = 1; require("./b.cjs"); exports.late = 1;',
    "b.cjs": 'log(Object.keys(require("./a.cjs")));',
  },
  commonJsRetry: {
    "main.js": 'import "./a.cjs";',
    "a.cjs":
      'log(attempt(() => require("./b.cjs")), attempt(() => require("./b.cjs")), attempt(() => require("./gone")));',
    "b.cjs": 'log("b"); throw new RangeError();',
  },
  requireOfModule: {
    "main.js": 'import * as a from "./named.js"; import { named } from "./c.cjs"; log(a === named);',
    "c.cjs": `exports.named = require("./named.js"); const d = require("./default.js");
      log(Object.keys(exports.named), Object.keys(d), d.default, require("./whole.js"), attempt(() => require("./waits.js")) !== undefined);`,
    "named.js": "export const a = 1;",
    "default.js": "export default 2;",
    "whole.js": 'const v = 3; export { v as "module.exports" };',
    "waits.js": 'import "./first.js"; await 1;',
    "first.js": 'log("must not run");',
  },
  requireResolve: {
    "main.js": 'import "./c.cjs";',
    "c.cjs":
      'log(["./cli.js", "./cli", "fs"].map((name) => require.resolve(name).split("/").at(-1)), attempt(() => require.resolve("./gone")));',
    "cli.ts": "",
    "cli.js": "",
  },
};
