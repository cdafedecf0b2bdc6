import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PlanError } from "../../plan/problem.js";
import { orUndefined } from "../../shared/errors.js";
import { findDependencyFile, findOwnDirectory } from "../../shared/package.js";
import { UNDER_PNP } from "../../shared/pnp.js";
import { findPnpApi } from "./pnp-types.js";

/** The words that start a `tsc`. */
export type Compiler = readonly [file: string, ...args: string[]];

const require = createRequire(import.meta.url);
const INSTALL = UNDER_PNP ? "yarn add --dev typescript@6" : "npm install --save-dev typescript";
const UPGRADE = UNDER_PNP ? INSTALL : `${INSTALL}@latest`;

/** Finds a package from `directory`, the working directory, or argvet's own, beside which CMake installs it. */
export function findPackage(name: string, directory: string): string | undefined {
  const paths = [directory, process.cwd(), findOwnDirectory()];
  for (const path of paths) {
    const manifest = findDependencyFile(name, "package.json", join(path, "file"));
    if (manifest) return dirname(manifest);
  }
  return orUndefined(() => dirname(require.resolve(`${name}/package.json`, { paths })));
}

export function findCompiler(directory: string): Compiler {
  const home = findPackage("typescript", directory);
  if (!home) throw new PlanError(`checking needs TypeScript, which is not installed: run '${INSTALL}'`);
  const { version } = require(join(home, "package.json")) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 9)) {
    throw new PlanError(
      `checking needs TypeScript 5.9 or later, and ${home} is ${version}: run '${UPGRADE}'`,
    );
  }
  if (major >= 7 && findPnpApi(join(directory, "file"))) {
    throw new PlanError(
      `TypeScript ${version} cannot read the packages of Yarn's Plug'n'Play: run 'yarn add --dev typescript@6', or set 'nodeLinker: node-modules' in .yarnrc.yml`,
    );
  }
  return (major >= 7 && findNativeCompiler(home)) || [process.execPath, join(home, "bin/tsc")];
}

/** From version 7 `bin/tsc` only starts an executable, so its own way to find that saves starting a Node. */
function findNativeCompiler(home: string): Compiler | undefined {
  try {
    const find = require(join(home, "lib/getExePath.js")) as { default: (modules: object) => string };
    const modules = ["fs", "module", "path", "url"].map((name) => [name, process.getBuiltinModule(name)]);
    return [find.default(Object.fromEntries(modules))];
  } catch {
    // That file is no public interface. If the fault is real, `bin/tsc` will report it.
    return undefined;
  }
}
