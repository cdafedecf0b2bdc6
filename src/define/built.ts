import type { BuilderSpec } from "./chain.js";
import type { Draft } from "./draft.js";
import { refuse } from "./mistake.js";
import { refuseIncomplete, refuseNoExpectation } from "./rules/complete.js";
import { NO_NAME } from "./rules/names.js";
import { sealed } from "./sealed.js";
import type { TestSpec } from "./spec.js";

export function built(spec: BuilderSpec): unknown {
  const { name, step } = testSpecOf(spec.draft);
  return sealed({ name, stdin: step.stdin }, spec);
}

export function testSpecOf(draft: Draft): TestSpec {
  const { name, source, marks } = draft;
  if (name === undefined) refuse(NO_NAME);
  refuseNoExpectation(draft);
  refuseIncomplete(draft);
  return { kind: "test", name, source, marks, step: draft };
}
