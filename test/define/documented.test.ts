import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-5";
import { expect, test } from "vitest";
import * as shape from "../../src/define/contract/shape.js";
import * as commandLines from "../../src/define/from-contract/command-lines.js";
import * as lineOptions from "../../src/define/from-contract/line-options.js";
import * as validLine from "../../src/define/from-contract/valid-line.js";
import * as finished from "../../src/define/rules/finished.js";
import { root } from "../support/command.js";
import { cases } from "./cases.js";

const page = (name: string) => readFileSync(join(root, "docs", name), "utf8");

const sentences = Object.values(
  import.meta.glob("../../src/define/{rules,contract,from-contract}/*.ts", { eager: true }),
)
  .flatMap((rules) => Object.values(rules as object))
  .filter((value) => typeof value === "string");

test("docs/mistakes.md lists every sentence, and no other", () => {
  const listed = Array.from(page("mistakes.md").matchAll(/^\| `(.*?)` \|/gm), ([, sentence]) =>
    sentence.replaceAll("…", "%"),
  );
  expect(new Set(listed)).toEqual(new Set(sentences));
});

/** The compiler gives none of these. Their cases are in clashes.test.ts, test/contract and test/from-contract. */
const loadTimeOnly: unknown[] = [
  ...[finished, commandLines, lineOptions, validLine].flatMap((rules) => Object.values(rules)),
  shape.NOT_A_TABLE,
  shape.TWICE,
  shape.COUNT,
  shape.NOT_NEGATABLE,
  shape.NOT_A_PREFIX,
  shape.OPERANDS,
  shape.EXIT_CODES,
  shape.TOO_DEEP,
];

test("every sentence has a case, but those that need a run or bytes", () => {
  const untried = sentences.filter((sentence) => {
    if (loadTimeOnly.includes(sentence)) return false;
    const pattern = new RegExp(`^${sentence.replace(/[^\w %]/g, "\\$&").replaceAll("%", ".*")}$`);
    return !cases.some((one) => pattern.test(one.sentence));
  });
  expect(untried).toEqual([
    expect.stringContaining("other bytes"),
    expect.stringContaining("expectNoThrow ignores"),
  ]);
});

test("every public definition and method has a comment with an example", () => {
  const entries = ["define/public.d.ts", "property.d.ts"].map((name) => join(root, "dist/types", name));
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const names = entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const methods = checker
    .getDeclaredTypeOfSymbol(names.find(({ name }) => name === "Builder"))
    .getProperties()
    .filter(({ name }) => name !== "~state");
  const bare = [...names, ...methods].filter(
    (symbol) =>
      symbol.getDocumentationComment(checker).length === 0 ||
      !symbol.getJsDocTags().some(({ name }) => name === "example"),
  );
  expect(bare.map(({ name }) => name)).toEqual([]);
  expect(
    methods
      .filter(
        ({ name }) => !new RegExp(`\`${name}[(\`]`).test(page("writing-tests.md") + page("expectations.md")),
      )
      .map(({ name }) => name),
  ).toEqual([]);
});
