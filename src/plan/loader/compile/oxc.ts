import { createRequire } from "node:module";
import { findDependencyFile } from "../../../shared/package.js";

type Oxc = typeof import("oxc-transform");

let loaded: Oxc | undefined;

/** The compiler, loaded on first use. */
export function oxc(): Oxc {
  return (loaded ??= load());
}

function load(): Oxc {
  const require = createRequire(import.meta.url);
  // The package's index costs several times what its binary does, and does nothing but choose that binary.
  const abi = process.platform === "linux" ? "-gnu" : process.platform === "win32" ? "-msvc" : "";
  const target = `${process.platform}-${process.arch}${abi}`;
  try {
    const beside = createRequire(
      findDependencyFile("oxc-transform", "package.json") ?? require.resolve("oxc-transform"),
    );
    return beside(`@oxc-transform/binding-${target}/transform.${target}.node`) as Oxc;
  } catch {
    return require("oxc-transform") as Oxc;
  }
}
