import type { Problem } from "../../shared/errors.js";
import type { Project } from "./projects.js";
import { findOwner, type Tsconfig } from "./tsconfig.js";

/**
 * A test imports the sources of a project that its own refers to, built or not, and so they are compiled under the
 * test's settings. As for `tsc --build`, only their own settings count: each such file that has a problem is to be
 * compiled again under those. `handedOver` has the files for which that has been asked already.
 */
export function handOverProblems(
  project: Project,
  problems: readonly Problem[],
  handedOver: Set<string>,
): { readonly kept: Problem[]; readonly referenced: Project[] } {
  const { tsconfig, compiler, files } = project;
  const referenced = new Map<Tsconfig, Project>();
  const kept = problems.filter(({ file }) => {
    const owner =
      tsconfig &&
      file &&
      !files.includes(file) &&
      findOwner(file, tsconfig.path, compiler, project.tsconfigs);
    if (!owner || owner === tsconfig) return true;
    if (handedOver.has(file)) return false;
    handedOver.add(file);
    referenced.set(owner, {
      ...project,
      tsconfig: owner,
      files: [...(referenced.get(owner)?.files ?? []), file],
    });
    return false;
  });
  return { kept, referenced: [...referenced.values()] };
}
