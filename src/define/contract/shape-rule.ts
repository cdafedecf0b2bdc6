// The compiler's side of shape.ts. It marks a slip in the contract itself, where otherwise a right test would be blamed.
import type { IfLiteral } from "../checked.js";
import type { Say } from "../sentence.js";
import type { OptionKind } from "../values/spec.js";
import type { COMMAND_NAME, KIND, OPTION_NAME } from "./shape.js";

/** `Spec` with any text in place of each literal one, as a contract without `as const` has. The editor still offers the literals. */
export type Widened<Spec> = Spec extends string
  ? Spec | (string & {})
  : Spec extends boolean
    ? boolean
    : { [Key in keyof Spec]: Widened<Spec[Key]> };

export type ShapeRule<Command> = 0 extends 1 & Command
  ? never
  : | (Command extends { readonly options: infer Options } ? OptionRules<Options> : never)
    | (Command extends { readonly commands: infer Commands } ? CommandRules<Commands> : never);

type OptionRules<Options> =
  | ([Options[keyof Options]] extends [OptionKind] ? never : KindRule<Options, keyof Options>)
  | SpellingsRule<keyof Options>;

type KindRule<Options, Key extends keyof Options> = Key extends string
  ? [Options[Key]] extends [OptionKind]
    ? never
    : IfLiteral<Options[Key], Say<typeof KIND, [Key]>>
  : never;

type SpellingsRule<Key> = Key extends `${string}=${string}` | `${string} ${string} ${string}`
  ? Misspelt<Key, Key>
  : Key extends `-${string}, -${string}`
    ? never
    : Misspelt<Key, Key>;

type Misspelt<Key, Rest> = Rest extends `${infer First},${infer Others}`
  ? Misspelt<Key, First> | Misspelt<Key, Others extends ` ${infer Trimmed}` ? Trimmed : Others>
  : Rest extends `${string}${" " | "="}${string}` | "-" | "--"
    ? IfLiteral<Key, Say<typeof OPTION_NAME, [Key]>>
    : Rest extends `-${string}`
      ? never
      : IfLiteral<Key, Say<typeof OPTION_NAME, [Key]>>;

/** Commands under an index signature may hold themselves, and are not followed. */
type CommandRules<Commands, Key = keyof Commands> = string extends Key
  ? never
  : Key extends keyof Commands
    ? CommandNameRule<Key> | ShapeRule<Commands[Key]>
    : never;

type CommandNameRule<Key> = Key extends `${string},${string}`
  ? never
  : Key extends `-${string}` | `${string} ${string}`
    ? IfLiteral<Key, Say<typeof COMMAND_NAME, [Key]>>
    : never;
