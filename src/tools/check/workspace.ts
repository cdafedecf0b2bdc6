import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findOwnDirectory } from "../../shared/package.js";
import { placesAbove } from "../../shared/paths.js";
import { chooseCompilerOptions } from "./compiler-options.js";
import { BARE_NODE, OWN_MODULES, RUNNING_COPY } from "./declarations.js";
import type { Project } from "./projects.js";

/**
 * Fills the empty `directory` with a tsconfig for the test files alone, and gives its path. It lies outside
 * the user's tree, which may be read-only or watched.
 */
export function writeWorkspace(directory: string, project: Project): string {
  const { tsconfig, nodeTypes, files } = project;
  const declarations = join(directory, "argvet.d.ts");
  writeFileSync(declarations, OWN_MODULES + (nodeTypes ? "" : BARE_NODE));
  link(join(findOwnDirectory(), "dist/types"), join(directory, "node_modules", RUNNING_COPY));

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
    compilerOptions: chooseCompilerOptions(project),
    files: [...files, ...ambient, ...(nodeTypes ? [join(nodeTypes, "index.d.ts")] : []), declarations],
    include: [],
  };
  writeFileSync(path, JSON.stringify(settings));
  return path;
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  // On Windows a junction needs no privilege. Elsewhere the type is ignored.
  symlinkSync(target, path, "junction");
}
