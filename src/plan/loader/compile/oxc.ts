import { createRequire } from "node:module";
import { findDependencyFile } from "../../../shared/package.js";

type Oxc = typeof import("oxc-transform");

let loaded: Oxc | undefined;

/** The compiler, loaded on first use. */
export function oxc(): Oxc {
  return (loaded ??= loadOxc<Oxc>("transform"));
}

/** A package's index costs several times what its binary does, and does little but choose that binary. */
export function loadOxc<Exports>(tool: "transform" | "parser"): Exports {
  const require = createRequire(import.meta.url);
  const name = `oxc-${tool}`;
  const abi = process.platform === "linux" ? "-gnu" : process.platform === "win32" ? "-msvc" : "";
  const target = `${process.platform}-${process.arch}${abi}`;
  try {
    const beside = createRequire(findDependencyFile(name, "package.json") ?? require.resolve(name));
    return beside(`@${name}/binding-${target}/${tool}.${target}.node`) as Exports;
  } catch {
    return require(name) as Exports;
  }
}
