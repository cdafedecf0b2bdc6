import { SPEC } from "../../src/define/values/seal.js";

export const specOf = (value: object) => value[SPEC];
