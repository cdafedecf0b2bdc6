import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findOwnDirectory } from "../../shared/package.js";
import { placesAbove } from "../../shared/paths.js";
import { chooseCompilerOptions } from "./compiler-options.js";
import { BARE_NODE, MAIN_MODULE, PROPERTY_MODULE, RUNNING_COPY } from "./declarations.js";
import type { ModuleRules } from "./module-rules.js";
import type { Project } from "./projects.js";

/**
 * Makes `directory`, fills it with a tsconfig for the test files alone, and gives that one's path. It lies
 * outside the user's tree, which may be read-only or watched.
 */
export function writeWorkspace(directory: string, project: Project, rules: ModuleRules): string {
  const { tsconfig, nodeTypes, files } = project;
  const copy = join(directory, "node_modules", RUNNING_COPY);
  writeRunningCopy(copy);
  const options = chooseCompilerOptions(project, rules);
  // A declared module is always read, and this one brings all of fast-check. One in `paths` is read if it is imported.
  const hasPaths = Boolean(options.paths ?? tsconfig?.options.paths);
  const paths = hasPaths ? options.paths : { "argvet/property": [join(copy, "property.d.ts")] };
  const declarations = join(directory, "argvet.d.ts");
  writeFileSync(declarations, MAIN_MODULE + (hasPaths ? PROPERTY_MODULE : "") + (nodeTypes ? "" : BARE_NODE));

  // `types` are sought in each node_modules above the tsconfig, so the same ones are put above this one.
  let home = directory;
  const above = tsconfig ? placesAbove(tsconfig.path, "node_modules") : [];
  for (const packages of above.filter(existsSync).reverse()) {
    home = join(home, "in");
    link(packages, join(home, "node_modules"));
  }

  const ambient = tsconfig?.files.filter((file) => /\.d\.[cm]?ts$/.test(file)) ?? [];
  const path = join(home, "tsconfig.json");
  const settings = {
    extends: tsconfig?.path,
    compilerOptions: { ...options, paths },
    files: [...files, ...ambient, ...(nodeTypes ? [join(nodeTypes, "index.d.ts")] : []), declarations],
    include: [],
  };
  writeFileSync(path, JSON.stringify(settings));
  return path;
}

/** A link would not do, as under Yarn the types are inside a zip file. */
function writeRunningCopy(directory: string): void {
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), '{ "type": "module" }');
  for (const entry of ["index", "property"]) {
    const types = join(findOwnDirectory(), "dist/types", `${entry}.js`);
    writeFileSync(join(directory, `${entry}.d.ts`), `export * from ${JSON.stringify(types)};`);
  }
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  // On Windows a junction needs no privilege. Elsewhere the type is ignored.
  symlinkSync(target, path, "junction");
}
