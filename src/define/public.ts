export type { AnyBuilder, Builder } from "./builder/builder.js";
export type { Test } from "./builder/built.js";
export { each, type Group, group } from "./suites/group.js";
export type { GroupOptions } from "./suites/group-options.js";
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
} from "./values/matchers.js";
export type { Member } from "./suites/members.js";
export type { DialogueStep } from "./builder/inputs.js";
export type { FileContent } from "./methods/surroundings.js";
export type { FileUrl } from "./values/paths.js";
export { type Data, type FromFile, fromFile, type InDir, inDir } from "./values/places.js";
export { type Contract, program } from "./builder/program.js";
export type { Program } from "./values/program-spec.js";
export type { Property } from "./suites/property-type.js";
export { type Scenario, scenario, type Service, service, type Step } from "./suites/scenario.js";
export type { Calls, HookContext, Outcome, StepContext } from "./spec.js";
export type { TestOptions } from "./suites/steps.js";
export { type Suite, suite } from "./suites/suite.js";
export { test } from "./builder/test.js";
export type { Mistake } from "./rules/checked.js";
