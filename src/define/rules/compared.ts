// What `expectSameAs` can compare besides.
import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { parseText } from "../values/parse.js";
import type { Compared } from "../values/spec.js";

export const NOT_COMPARED = "'%' is not a part that also can add: use 'stderr', 'mode', 'mtime' or 'links'";

const COMPARED: readonly Compared[] = ["stderr", "mode", "mtime", "links"];

export type ComparedRule<Name> = [Name] extends [Compared]
  ? never
  : IfLiteral<Name, Say<typeof NOT_COMPARED, [Name]>>;

export function parseCompared(value: unknown): Compared {
  const name = parseText("each part of also", value);
  return COMPARED.find((one) => one === name) ?? refuse(say(NOT_COMPARED, name));
}
