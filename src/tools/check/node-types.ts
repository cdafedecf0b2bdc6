// Reading `@types/node` is nearly half of a short check, and many test files use nothing but argvet.
import { readFileSync } from "node:fs";
import { orUndefined } from "../../shared/errors.js";
import { BARE_GLOBALS } from "./declarations.js";
import type { Project } from "./projects.js";

const OWN_IMPORT = /^import [^;"']* from (["'])argvet\1/gm;
/** Another module, or a global to which the stand-ins would give a looser type. A word in a string counts too. */
const OUTSIDE = new RegExp(`\\b(?:import|${BARE_GLOBALS.join("|")})\\b|\\bfrom\\s*["']|<reference\\b`);
/** A name, a namespace or a property was not found. */
const NOT_FOUND = /\berror TS(?:2304|2339|2503|255[12]|25[89]\d|2694|7017|7053):/;

/** The project to compile first: without Node's types, if no tsconfig chooses and no file shows a need of them. */
export function omitUnusedNodeTypes(project: Project): Project {
  const { tsconfig, nodeTypes, files } = project;
  return !tsconfig && nodeTypes && files.every(usesOnlyArgvet)
    ? { ...project, nodeTypes: undefined }
    : project;
}

/** Whether the compiler's output may come of the omission, as with a rarer global such as `Blob`. */
export function missesNodeTypes(output: string): boolean {
  return NOT_FOUND.test(output);
}

function usesOnlyArgvet(file: string): boolean {
  const text = orUndefined(() => readFileSync(file, "latin1")) ?? "";
  const rest = text.replace(OWN_IMPORT, "");
  // A file in another encoding shows no import at all.
  return rest !== text && !OUTSIDE.test(rest);
}
