import type { Draft } from "../draft.js";
import { refuse } from "../mistake.js";
import type { WordSpec } from "../spec.js";

export const HOME_INHERITED =
  "~/ is the test's private home, which withInheritedEnv replaces with the real one: drop one of the two";

export function withoutHomeClash(draft: Draft): Draft {
  return draft.inheritEnv && testPathsOf(draft).some((path) => path.startsWith("~/"))
    ? refuse(HOME_INHERITED)
    : draft;
}

function testPathsOf({ args, env, cwd, program, files, expectations, ready }: Draft): string[] {
  const words: (WordSpec | undefined)[] = [
    ...args.map(({ word }) => word),
    ...Object.values(env),
    cwd,
    program?.command,
    ...(program?.words ?? []),
  ];
  return [
    ...words.flatMap((word) => (typeof word === "object" ? word.path : [])),
    ...Object.keys(files),
    ...expectations.flatMap((expectation) => ("path" in expectation ? expectation.path : [])),
    ...(ready && "file" in ready ? [ready.file] : []),
  ];
}
