// argvet links modules itself, and these tests hold it to the Node that runs them.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { loadWithBoth } from "./both.js";
import { FEATURES } from "./features.js";

test("each feature of modules acts as in Node", async () => {
  const { node, ours } = await loadWithBoth(FEATURES, { NODE_OPTIONS: '--conditions="my dev" -C short' });
  expect(ours).toEqual(node);
  const failed = Object.keys(node).filter(
    (name) => node[name].length === 0 || node[name].includes("threw failed"),
  );
  expect(failed).toEqual(["ambiguous", "missingName", "missingReexport", "missingFile", "syntaxError"]);
});

const SIZE = 5;
const index = fc.nat(SIZE - 1);

/** A module that imports others in any way, cycles included, and logs what it can see of them. */
const anyModule = fc.record({
  uses: fc.array(fc.tuple(fc.constantFrom("bare", "named", "namespace", "star", "passed"), index), {
    maxLength: 3,
  }),
  awaits: fc.constantFrom(false, false, true),
  throws: fc.integer({ min: 0, max: 14 }).map((one) => one === 7),
});

function writeModule({ uses, awaits, throws }, id) {
  const lines = uses.map(([how, other], at) => {
    const from = `"./${other === 0 ? "main" : other}.js"`;
    const show = (...values) => `log(${id}, ${values.map((value) => `attempt(() => ${value})`).join(", ")});`;
    return {
      bare: `import ${from};`,
      named: `import d${at}, { v${other} as a${at}, f${other} as b${at} } from ${from}; ${show(`a${at}`, `b${at}()`, `d${at}()`)}`,
      namespace: `import * as n${at} from ${from}; ${show(`Reflect.ownKeys(n${at}).map(String)`, `n${at}.shared`, `n${at}.v1`)}`,
      star: `export * from ${from};`,
      passed: `export { v${other} as p${id}_${at} } from ${from};`,
    }[how];
  });
  return `log("start ${id}"); export let v${id} = 0; ${id % 2 ? "export const shared = 1;" : ""}
    export function f${id}() { return ++v${id}; } export default function () { return ${id}; }
    ${lines.join("\n")}
    ${awaits ? "await new Promise((resolve) => setImmediate(resolve));" : ""}
    ${throws ? `throw "by ${id}";` : ""} log("end ${id}");`;
}

test("random graphs of modules run in Node's order, and see the same values", async () => {
  const graphs = fc.sample(fc.array(anyModule, { minLength: SIZE, maxLength: SIZE }), {
    numRuns: Number(process.env.GRAPHS ?? 150),
    seed: 1,
  });
  const cases = graphs.map((graph, at) => [
    `g${at}`,
    Object.fromEntries(graph.map((one, id) => [`${id || "main"}.js`, writeModule(one, id)])),
  ]);
  const { node, ours } = await loadWithBoth(Object.fromEntries(cases));
  for (const [name, files] of cases)
    expect(ours[name], Object.values(files).join("\n\n")).toEqual(node[name]);
});
