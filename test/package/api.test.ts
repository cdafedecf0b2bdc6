import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { argvet, root } from "../support/command.js";

const ENTRIES = { argvet: "index", "argvet/property": "property", "argvet/vitest": "vitest" };
const typesOf = (entry) => join(root, `dist/types/${entry}.d.ts`);
const program = ts.createProgram(Object.values(ENTRIES).map(typesOf), {
  module: ts.ModuleKind.NodeNext,
  types: [],
  noLib: true,
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = (entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));
const everyExport = Object.values(ENTRIES).flatMap(exportsOf);
const descendants = (node) => [node, ...node.getChildren().flatMap(descendants)];

/** The exports, and the plain types that they lead to. The types that compute rules have their own tests. */
function surface() {
  const declarations = new Set(everyExport.flatMap((symbol) => resolved(symbol).declarations));
  const isPlain = (node) =>
    ts.isInterfaceDeclaration(node) || (ts.isTypeAliasDeclaration(node) && node.typeParameters === undefined);
  for (const declaration of declarations) {
    for (const name of descendants(declaration).filter(ts.isIdentifier)) {
      const symbol = checker.getSymbolAtLocation(name);
      for (const found of (symbol && resolved(symbol).declarations) ?? []) {
        if (isPlain(found) && found.getSourceFile().fileName.startsWith(join(root, "dist")))
          declarations.add(found);
      }
    }
  }
  return [...declarations]
    .sort((a, b) => (a.name.text < b.name.text ? -1 : 1))
    .map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export /, ""),
    );
}

// What is in these snapshots has been released. Add to them with `vitest -u`, and take nothing away.
test("the exports and their types are those on record", async () => {
  const names = Object.entries(ENTRIES).map(
    ([name, entry]) =>
      `${name}:\n${exportsOf(entry)
        .map((symbol) => `  ${symbol.name}\n`)
        .sort()
        .join("")}`,
  );
  await expect([...names, ...surface(), ""].join("\n")).toMatchFileSnapshot("golden/api.txt");
});

test("the commands and their flags are those on record", async () => {
  const commands = [
    [],
    ["check"],
    ["contract"],
    ["init"],
    ["list"],
    ["merge"],
    ["record"],
    ["review"],
    ["transcript"],
  ];
  const lines = await Promise.all(
    commands.map(async (command) => {
      const flags = (await argvet(root, [...command, "--help"])).stdout.match(
        /(?<=^ +)(?:-\w, )?--[\w-]+(?: \S+)?/gm,
      );
      return `${["argvet", ...command].join(" ")}:\n${flags.map((flag) => `  ${flag}\n`).join("")}`;
    }),
  );
  await expect(lines.join("\n")).toMatchFileSnapshot("golden/flags.txt");
});

test("no public type is any", () => {
  expect(surface().filter((text) => /\bany\b/.test(text))).toEqual([]);
});

test("every export and builder method has an example, and is on the API page", () => {
  const builder = everyExport.find(({ name }) => name === "Builder");
  const methods = checker
    .getDeclaredTypeOfSymbol(builder)
    .getProperties()
    .filter(({ name }) => /^\w/.test(name));
  const page = readFileSync(join(root, "docs/api.md"), "utf8");
  const lacking = [...everyExport, ...methods].filter(
    (symbol) =>
      !resolved(symbol)
        .getJsDocTags()
        .some(({ name }) => name === "example") || !new RegExp(`\`${symbol.name}\\b`).test(page),
  );
  expect(methods.length).toBeGreaterThan(30);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
