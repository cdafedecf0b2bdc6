// One word of a command line.
import type { IfLiteral } from "../checked.js";
import { say, type Say } from "../sentence.js";
import type { FileUrl } from "../values/paths.js";
import type { ArgSpec, InDir } from "../values/spec.js";
import type { AnyLevel, Grammar } from "./grammar.js";
import { type Owed, readOption, type ReadOption } from "./option.js";
import { addSuggestion } from "./suggest.js";
import { valueMistake, type ValueRule } from "./value.js";

export const UNKNOWN_COMMAND = "unknown command '%': correct it, or use .withUncheckedArgs(...)";

/** What may come next: any word, only operands (after `--`), or an option's value. */
export type Next = "word" | "operand" | Owed;

/**
 * `[level, next, uses]` after the word; a sentence; or `undefined` where nothing later can be judged. That is
 * so after a word that is not known, as it may be `--`, a command, or an option that takes the next word.
 */
export type Step<At extends AnyLevel, Next, Word> = [IfLiteral<Word, Word & string>] extends [never]
  ? Next extends unknown[]
    ? [At, "word", never]
    : [Word, keyof At["commands"]] extends [FileUrl | InDir, never]
      ? 0 extends 1 & Word
        ? undefined
        : [At, Next, never]
      : [Next, Word] extends ["word", `--${infer Long}=${string}`]
        ? WithComputedValue<At, IfLiteral<Long, `--${Long}`>>
        : undefined
  : Next extends [infer Name, infer Kind]
    ? [ValueRule<Name, Kind, Word>] extends [never]
      ? [At, "word", never]
      : ValueRule<Name, Kind, Word>
    : [Next, Word] extends ["word", `-${infer After}`]
      ? After extends ""
        ? Operand<At, Next, Word>
        : After extends "-"
          ? [At, "operand", never]
          : string extends keyof At["options"]
            ? undefined
            : AfterOption<At, Word, ReadOption<At["options"], Word>>
      : Operand<At, Next, Word>;

export type Stepped = readonly [at: Grammar, next: Next, uses: readonly string[]] | string | undefined;

export function step(at: Grammar, next: Next, { word, unchecked }: Omit<ArgSpec, "file">): Stepped {
  if (unchecked) return typeof next === "string" ? undefined : [at, "word", []];
  if (typeof word !== "string") {
    return typeof next === "string" ? operand(at, next, `inDir(${word.path})`) : [at, "word", []];
  }
  if (typeof next !== "string") return valueMistake(...next, word) ?? [at, "word", []];
  if (next === "operand" || word === "-" || !word.startsWith("-")) return operand(at, next, word);
  if (word === "--") return [at, "operand", []];
  const option = readOption(at.options, word);
  if (option === undefined) return operand(at, next, word);
  return typeof option === "string" ? option : [at, option.next, option.uses];
}

/** In `` `--key=${n}` `` the name is known, and the next word stands alone whatever the value is. */
type WithComputedValue<At extends AnyLevel, Name> = [Name] extends [never]
  ? undefined
  : Step<At, "word", Name> extends infer Stepped
    ? Stepped extends [unknown, infer Next, infer Uses]
      ? Next extends "operand"
        ? undefined
        : [At, "word", Uses]
      : Stepped
    : never;

/** Without `strictNullChecks`, `undefined` would fit any list. */
type AfterOption<At extends AnyLevel, Word, Option> = Option extends undefined
  ? undefined
  : Option extends [infer Uses, infer Next]
    ? [At, Next, Uses]
    : Option extends ["operand"]
      ? Operand<At, "word", Word>
      : Option;

type Operand<At extends AnyLevel, Next, Word> = [keyof At["commands"]] extends [never]
  ? [At, Next, never]
  : string extends keyof At["commands"]
    ? undefined
    : Word extends keyof At["commands"]
      ? At["commands"][Word] extends infer Command extends AnyLevel
        ? [Command, Next, Command["use"]]
        : never
      : Say<typeof UNKNOWN_COMMAND, [Word]>;

function operand(at: Grammar, next: Next, word: string): Stepped {
  if (at.commands.size === 0) return [at, next, []];
  const command = at.commands.get(word);
  return command
    ? [command, next, [command.use]]
    : addSuggestion(say(UNKNOWN_COMMAND, word), word, at.commands.keys());
}
