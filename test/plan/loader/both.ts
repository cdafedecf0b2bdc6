import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { argvet } from "../../support/command.js";
import { scratch } from "../../support/scratch.js";

// Messages differ on purpose, so a failure is compared by its code, or by its text where the case threw it.
const DRIVER = `import { readFileSync, writeFileSync } from "node:fs";
const logs = {};
globalThis.failure = (error) => (typeof error === "string" ? error : "failed");
globalThis.attempt = (work) => { try { return work(); } catch (error) { return error.code ?? error.name; } };
for (const name of JSON.parse(readFileSync("cases.json", "utf8"))) {
  const lines = (logs[name] = []);
  globalThis.log = (...values) => void lines.push(values.map(String).join(" "));
  await import(\`./\${name}/main.js\`).catch((error) => log("threw", failure(error)));
  for (let turn = 0; turn < 6; turn++) await new Promise((resolve) => setImmediate(resolve));
}
writeFileSync(process.env.LOGS, JSON.stringify(logs));
`;

/** What each case's `main.js` logs under Node, and under argvet's loader. A case is a directory of files. */
export async function loadWithBoth(cases: Record<string, Record<string, string>>, env = {}) {
  const files = Object.entries(cases).flatMap(([name, own]) =>
    Object.entries(own).map(([path, text]) => [`${name}/${path}`, text]),
  );
  const dir = scratch({
    ...Object.fromEntries(files),
    "package.json": '{ "type": "module" }',
    "cases.json": JSON.stringify(Object.keys(cases)),
    "driver.js": DRIVER,
    "a.argvet.js": `import "./driver.js"; import { suite, test } from "argvet";
      export default suite("s", "true", [test("t").expectExit(0)]);`,
  });
  await execa(process.execPath, ["driver.js"], { cwd: dir, env: { ...env, LOGS: "node.json" } });
  const { exitCode, stderr } = await argvet(dir, ["list"], { env: { ...env, LOGS: "argvet.json" } });
  expect([exitCode, stderr]).toEqual([0, ""]);
  const read = (name: string) => JSON.parse(readFileSync(join(dir, name), "utf8"));
  return { node: read("node.json"), ours: read("argvet.json") };
}
