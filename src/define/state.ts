// What the compiler knows of a builder. The state is flat, so that a long chain costs no more for each call.

/**
 * `Facts` is a union of what the rules must remember beside the rest: `"terminal"`, `"dialogue"`,
 * `{ dialogue }` (what it waits on), `"mergedOutput"`, `{ redirect }`, `{ shell }` (with its `as`),
 * `"inheritedEnv"`, `"skip"`, `"addArgs"` (the first arguments were appended, so they fit after any others),
 * `{ program }`, `{ timeout }`, `{ files }`, `{ stubs }` and `{ without }`. All but `"addArgs"` and
 * `{ without }` are named as `without` names them.
 */
export interface Stated<Name, Args, Stdin, Expected, Facts> {
  /** For the compiler alone: it has no value at run time. */
  readonly "~state": [Name, Args, Stdin, Expected, Facts];
}

/** Any builder or built test. */
export type AnyStated = Stated<unknown, unknown, unknown, unknown, unknown>;

/** The value of each fact or expectation that is about `Key`. */
export type About<Items, Key extends string> = Items extends { readonly [key in Key]: infer Value }
  ? Value
  : never;

/** What a suite's contract needs to know of a group, a scenario or a property: what it holds, and whether it is skipped. */
export interface Holding<Members, Skip> {
  /** For the compiler alone: it has no value at run time. */
  readonly "~holds": [Members, Skip];
}

/** The union of a list's items. */
export type Item<List> = List extends readonly unknown[] ? List[number] : never;
