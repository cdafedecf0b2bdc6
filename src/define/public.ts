export { closeTo, contains, golden, inOrder, json, like, lines, not } from "./matchers.js";
export { fromFile, inDir } from "./places.js";
export { program } from "./program.js";
export { scenario, service } from "./scenario.js";
export { each, group, type Suite, suite } from "./suite.js";
export { type AnyBuilder, test } from "./test.js";
