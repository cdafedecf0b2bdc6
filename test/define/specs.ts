import { SPEC } from "../../src/define/registry.js";

export const specOf = (value: object) => value[SPEC];
