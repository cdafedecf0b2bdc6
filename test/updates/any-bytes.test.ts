import { statSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesAndMutant } from "../judge/awkward-bytes.js";
import { project, root } from "../support/command.js";
import { writeFiles } from "../support/scratch.js";
import { read, runIn } from "../trust/support.js";

const SEED = Number(process.env.SEED ?? 17);
const COUNT = Number(process.env.COUNT ?? 300);

// oxfmt-ignore
const EDGES = [
  "", "\n", "\n\n", "\n  ", "\n  a\n  ", " \n \n", "\ta\n\tb\n", "a\n[NO-EOL]", "a\n[NO-EOL]\n", "a\\\nb\\", "a\n$", "a\n${",
  "a\n'\\\"", "a\n\\ \n", "a\n\u00a0\n", "\r", "a\n\r", "[BYTE:5B]\n\n", "\u202e\n</script>\n",
].map((text) => [Buffer.from(text), Buffer.from(`${text} `)]);

test(`any bytes survive --update into a snapshot (seed ${SEED})`, async () => {
  const pairs = [...EDGES, ...fc.sample(bytesAndMutant, { seed: SEED, numRuns: COUNT })];
  const inputs = (side) => Object.fromEntries(pairs.map((pair, at) => [`in/${at}`, pair[side]]));
  const members = pairs.map(
    (_pair, at) =>
      `${" ".repeat(at % 5)}test("${at}").withStdin(fromFile("./in/${at}")).expectStdout(snapshot()),\n`,
  );
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: [], skipLibCheck: true };
  const dir = project({
    "a.argvet.ts": `import { fromFile, snapshot, suite, test } from "argvet";\nexport default suite("s", "cat", [\n${members.join("")}]);\n`,
    "typed.ts": `import { type Match, snapshot } from "argvet";\nexport const one: Match<"snapshot", "a"> = snapshot("a");\n// @ts-expect-error\nexport const other: Match<"snapshot", "a"> = snapshot("b");\n`,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...inputs(0),
  });
  const count = async (...args) => (await runIn(dir, args)).report.counts;
  const look = () => [read(dir, "a.argvet.ts"), statSync(join(dir, "a.argvet.ts")).ino];

  expect(await count("-u")).toMatchObject({ passed: pairs.length });
  const written = look();
  expect(written[0]).not.toMatch(/[ \t]$|[^\n\P{C}]/mu);
  expect(await count()).toMatchObject({ passed: pairs.length });
  const tsc = await execa("node", [join(root, "node_modules/typescript/bin/tsc")], {
    cwd: dir,
    reject: false,
  });
  expect([tsc.stdout, tsc.exitCode]).toEqual(["", 0]);
  await count("-u");
  expect(look()).toEqual(written);
  writeFiles(dir, inputs(1));
  expect(await count()).toMatchObject({ failed: pairs.length });
});
