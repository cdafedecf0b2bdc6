import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { canonicalPath } from "../../plan/loader/resolve.js";
import { type Compiler, findCompiler, findPackage } from "./compiler.js";
import { findTsconfig, type Tsconfig, type Tsconfigs } from "./tsconfig.js";

/** Test files that one run of `tsc` can check together. */
export interface Project {
  readonly compiler: Compiler;
  readonly tsconfig: Tsconfig | undefined;
  readonly tsconfigs: Tsconfigs;
  /** The directory of `@types/node`. */
  readonly nodeTypes: string | undefined;
  readonly files: string[];
}

/** `tsc` refuses a file with any other name, which is left to the run-time checks. */
const COMPILED = /\.(?:[cm]?[jt]s|tsx)$/;

export function groupIntoProjects(files: readonly string[]): Project[] {
  const tools = new Map<string, Pick<Project, "compiler" | "nodeTypes">>();
  const projects = new Map<string, Project>();
  const tsconfigs: Tsconfigs = new Map();
  for (const given of files.filter((name) => COMPILED.test(name))) {
    // The loader resolves a linked file's imports from its target. A broken link is for `tsc` to report.
    const file = existsSync(given) ? canonicalPath(given) : given;
    const directory = dirname(file);
    const found = tools.get(directory) ?? {
      compiler: findCompiler(directory),
      nodeTypes: findPackage("@types/node", directory),
    };
    tools.set(directory, found);
    const tsconfig = findTsconfig(file, found.compiler, tsconfigs);
    const key = JSON.stringify([found, tsconfig?.path]);
    const project = projects.get(key) ?? { ...found, tsconfig, tsconfigs, files: [] };
    project.files.push(file);
    projects.set(key, project);
  }
  return [...projects.values()];
}
