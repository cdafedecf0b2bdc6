// Values of the wrong type. A parameter lets them in beside what it wants, as the compiler's own error would name a type of
// ours and no cure. Each sentence starts the one that the run-time check gives.
import type { Slip } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { type Fields, getSpec, isFields, parseFields, wrongType } from "../values/parse.js";

export const WRONG_TYPE = "% must be %";
export const MISSING = "% is missing, or may be undefined or null: give it, or a default with ??";
export const LEFT_OUT =
  "% cannot be a boolean, undefined or null: to leave it out, spread a list, as in ...(condition ? [it] : [])";
export const NOT_SPREAD = "an array is not %: spread it, as in ...list";
export const NOTHING_RETURNED = "the function returns nothing: return the test from it, or drop its braces";
export const SERVICE_ALONE = "a service is a step: put it in a scenario";
export const ARRAY_AS_MATCHER =
  "an array is not a matcher: use lines([...]) for each line of the output, or inOrder(...) for parts of it";
export const NUMBER_AS_MATCHER =
  "a number is not a matcher: put it in quotes, with the line end that follows it";
export const OBJECT_AS_MATCHER =
  "an object is not a matcher: to compare JSON, wrap the value or the schema as json(...)";
export const FILE_AS_MATCHER = "fromFile is for input: to compare with a file, use golden(path)";

/** What is wanted in each role. */
export const WANTED = {
  "an argument": "a string, a file URL or inDir(path)",
  "a variable": "a string, a file URL or inDir(path)",
  stdin: "text, bytes or fromFile(path)",
  "a file":
    "text, bytes, fromFile(path) or an entry such as { content, mode }, and 'dir/name' puts it in a directory",
  "an entry": "an object such as { content: matcher }, { directory: true } or { symlink: target }",
  "a matcher": "text, bytes, a RegExp, a function or one such as contains(text)",
  "the expected exit": "a number, or a predicate such as (code) => code > 0",
  "a signal": "a name such as 'SIGTERM'",
  "a preset": "a builder",
  "a stub's answer": "an object such as { args: ['push'], stdout: 'text', exit: 1 }, or a list of them",
  "a service": "a builder",
  "a member": "a test, a group, a suite, a scenario or a property",
  "a step": "a builder, a service or a function that returns one",
  "what a property makes": "a builder",
  "the members": "an array",
  "the steps": "an array",
  "the first argument of lines": "an array",
  "the argument of withEnv": "a plain object, as in { NAME: 'value' }",
  "the argument of withFiles": "a plain object, as in { 'a.txt': 'text' }",
  "the files of expectDirectory": "a plain object, as in { 'a.txt': matcher }",
} as const;

export type Role = keyof typeof WANTED;

export type WrongType<As extends Role> = Slip<`${As} must be ${(typeof WANTED)[As]}`>;

/**
 * `Then`, unless `Value` is `any` or a whole constraint. The compiler takes the constraint when it first tries a call
 * without its callback, and for `Parameters<...>`.
 */
export type IfGiven<Value, Then> = symbol | null extends Value ? never : Then;

export type TypeRule<As extends Role, Value, Valid> = [Value] extends [Valid]
  ? never
  : IfGiven<
      Value,
      [Value] extends [Valid | undefined | null] ? Slip<Say<typeof MISSING, [As]>> : WrongType<As>
    >;

/** The rule for one of several arguments, members or steps. */
export type ItemRule<As extends Role, Value, Valid> = [Value] extends [Valid]
  ? never
  : IfGiven<Value, WrongItem<As, Exclude<Value, Valid>>>;

type WrongItem<As extends Role, Value> = Value extends boolean | undefined | null
  ? Slip<Say<typeof LEFT_OUT, [As]>>
  : Value extends readonly unknown[]
    ? Slip<Say<typeof NOT_SPREAD, [As]>>
    : Value extends { readonly kind: "service" }
      ? Slip<typeof SERVICE_ALONE>
      : void extends Value
        ? Slip<typeof NOTHING_RETURNED>
        : WrongType<As>;

/** The rule for what a function of the user's gives. */
export type MadeRule<As extends Role, Made, Valid> = [Made] extends [Valid]
  ? never
  : [Made] extends [void]
    ? Slip<typeof NOTHING_RETURNED>
    : IfGiven<Made, WrongType<As>>;

export type FieldsRule<As extends Role, Value> = [Value] extends [object]
  ? [Extract<Value, readonly unknown[] | Function | ReadonlyMap<unknown, unknown>>] extends [never]
    ? never
    : IfGiven<Value, WrongType<As>>
  : TypeRule<As, Value, object>;

export type WrongMatcher<Value> = Value extends undefined | null
  ? Slip<Say<typeof MISSING, ["a matcher"]>>
  : Value extends readonly unknown[]
    ? Slip<typeof ARRAY_AS_MATCHER>
    : Value extends number
      ? Slip<typeof NUMBER_AS_MATCHER>
      : Value extends { readonly kind: "fromFile" }
        ? Slip<typeof FILE_AS_MATCHER>
        : Value extends
              | boolean
              | PromiseLike<unknown>
              | { readonly href: string }
              | { readonly kind: "inDir" }
          ? WrongType<"a matcher">
          : Slip<typeof OBJECT_AS_MATCHER>;

export function refuseType(role: Role, value: unknown): never {
  return value === undefined || value === null
    ? refuse(say(MISSING, role))
    : wrongType(role, WANTED[role], value);
}

export function refuseItem(role: Role, value: unknown): never {
  if (value === undefined || value === null || typeof value === "boolean") refuse(say(LEFT_OUT, role));
  return Array.isArray(value) ? refuse(say(NOT_SPREAD, role)) : refuseType(role, value);
}

export function parseMade(made: unknown): unknown {
  return made === undefined ? refuse(NOTHING_RETURNED) : made;
}

/** As `parseFields`, with an example of the object that is wanted. */
export function parseTable(role: Role, value: unknown): Fields {
  return isFields(value) ? parseFields(role, value) : refuseType(role, value);
}

export function refuseMatcher(value: unknown): never {
  if (Array.isArray(value)) refuse(ARRAY_AS_MATCHER);
  if (typeof value === "number") refuse(NUMBER_AS_MATCHER);
  if (getSpec(value)?.kind === "fromFile") refuse(FILE_AS_MATCHER);
  return isFields(value) ? refuse(OBJECT_AS_MATCHER) : refuseType("a matcher", value);
}
