// The compiler's side of shape.ts. It marks a slip in the contract itself, where otherwise a right test would be blamed.
import type { IfLiteral } from "../checked.js";
import type { Say } from "../sentence.js";
import type { CommandSpec, ContractSpec, OptionKind, OptionSpec } from "../values/spec.js";
import type { ObjectKeys, Part, Spellings } from "./parts.js";
import type { COMMAND_NAME, KIND, NO_SUCH_OPTION, OPTION_NAME, UNKNOWN_PART } from "./shape.js";
import type { Named } from "./traits.js";

/** `Spec` with any text in place of each literal one, as a contract without `as const` has. The editor still offers the literals. */
export type Widened<Spec> = Spec extends string
  ? Spec | (string & {})
  : Spec extends boolean
    ? boolean
    : { [Key in keyof Spec]: Widened<Spec[Key]> };

/** `Inherited` holds the keys of the parents' options. */
export type ShapeRule<Command, Known = keyof ContractSpec, Inherited = never> = 0 extends 1 & Command
  ? never
  : | PartsRule<keyof Command, Known>
    | PartsRule<keyof Part<Command, "operands">, "min" | "max">
    | (Command extends { readonly options: infer Options } ? OptionRules<Options, Inherited> : never)
    | (Command extends { readonly commands: infer Commands }
        ? CommandRules<Commands, Inherited | keyof Part<Command, "options">>
        : never);

type PartsRule<Key, Known> = Key extends Known ? never : IfLiteral<Key, Say<typeof UNKNOWN_PART, [Key]>>;

type OptionRules<Options, Inherited> =
  | ([Options[keyof Options]] extends [OptionKind] ? never : KindRules<Options, keyof Options>)
  | ObjectRules<Options, ObjectKeys<Options>, Inherited | keyof Options>
  | SpellingsRule<keyof Options>;

type KindRules<Options, Key extends keyof Options> = Key extends string
  ? KindRule<Options[Key] extends { readonly takes: infer Kind } ? Kind : Options[Key], Key>
  : never;

type KindRule<Kind, Key> = [Kind] extends [OptionKind] ? never : IfLiteral<Kind, Say<typeof KIND, [Key]>>;

type ObjectRules<Options, Key, All> = Key extends keyof Options
  ? | PartsRule<keyof Options[Key], keyof OptionSpec>
    | NameRule<Named<Options[Key], "needs"> | Named<Options[Key], "excludes">, Key, All>
  : never;

/** A name that starts with `--no-` may be a negation, which the run-time check knows of. */
type NameRule<Name, Key, All> = Name extends Exclude<Spellings<All>, Spellings<Key>> | `--no-${string}`
  ? never
  : string extends All
    ? never
    : IfLiteral<Name, Say<typeof NO_SUCH_OPTION, [Key, Name]>>;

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
type CommandRules<Commands, Inherited, Key = keyof Commands> = string extends Key
  ? never
  : Key extends keyof Commands
    ? CommandNameRule<Key> | ShapeRule<Commands[Key], keyof CommandSpec, Inherited>
    : never;

type CommandNameRule<Key> = Key extends `${string},${string}`
  ? never
  : Key extends `-${string}` | `${string} ${string}`
    ? IfLiteral<Key, Say<typeof COMMAND_NAME, [Key]>>
    : never;
