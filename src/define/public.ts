export type { AnyBuilder, Builder } from "./builder.js";
export type { Test } from "./built.js";
export { each, type Group, group } from "./group.js";
export type { GroupOptions } from "./group-options.js";
export {
  closeTo,
  contains,
  golden,
  inOrder,
  json,
  like,
  lines,
  type Match,
  type Matcher,
  not,
} from "./matchers.js";
export type { Member } from "./members.js";
export type { DialogueStep } from "./methods/input.js";
export type { FileContent } from "./methods/surroundings.js";
export type { FileUrl } from "./paths.js";
export { type Data, type FromFile, fromFile, type InDir, inDir } from "./places.js";
export { type Contract, program } from "./program.js";
export type { Program } from "./program-spec.js";
export type { Property } from "./property-type.js";
export { type Scenario, scenario, type Service, service, type Step } from "./scenario.js";
export type { Calls, HookContext, Outcome, StepContext } from "./spec.js";
export type { TestOptions } from "./steps.js";
export { type Suite, suite } from "./suite.js";
export { test } from "./test.js";
export type { Mistake } from "./verdict.js";
