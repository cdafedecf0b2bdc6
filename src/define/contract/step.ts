// One word of a command line.
import type { IfLiteral } from "../checked.js";
import { say, type Say } from "../sentence.js";
import type { FileUrl } from "../values/paths.js";
import type { ArgSpec, InDir } from "../values/spec.js";
import type { AnyLevel, Grammar } from "./grammar.js";
import { type AfterValue, followValue, type Owed } from "./option.js";
import { addSuggestion, findSlip, suggest } from "./suggest.js";
import { readDashed, type ReadDashed } from "./unlisted.js";
import { valueMistake, type ValueRule } from "./value.js";

export const UNKNOWN_COMMAND = "unknown command '%': correct it, or use .withUncheckedArgs(...)";

/** What may come next: any word, only operands (after `--`), an option's value, or a word that may be such a value. */
export type Next = "word" | "operand" | "maybe" | Owed;

/**
 * `[level, next, uses]` after the word; a sentence; or `undefined` where nothing later can be judged. That is
 * so after a word that is not known, as it may be `--`, a command, or an option that takes the next word.
 */
export type Step<At extends AnyLevel, Next, Word> = Next extends [unknown, "value"]
  ? [At, "word", never]
  : // Most words are free values or plain operands, and these first two tests spare them the dearer ones.
    (Word & `-${string}`) | keyof At["commands"] | Exclude<Next, "word"> extends never
    ? [At, AfterOperand<At["traits"], "word">, Counted]
    : AnyWord<At, Next, Word>;

/** In place of a use, this marks a word as an operand. */
export type Counted = 0;

/** Beside a word's uses, this says that it may have been a value. */
export type Doubted = 1;

type AfterOperand<Traits, Next> = "stops" extends Traits ? "operand" : Next;

type AnyWord<At extends AnyLevel, Next, Word> = [IfLiteral<Word, Word & string>] extends [never]
  ? Computed<At, Next, Word>
  : Next extends [infer Name, infer Kind]
    ? [ValueRule<Name, Kind, Word>] extends [never]
      ? [At, AfterValue<Name, Kind>, never]
      : ValueRule<Name, Kind, Word>
    : [Next, Word] extends ["word", `-${infer After}`]
      ? After extends ""
        ? Operand<At, Next, Word>
        : After extends "-"
          ? [At, "operand", never]
          : string extends keyof At["options"]
            ? undefined
            : AfterOption<At, Word, ReadDashed<At, Word>>
      : Next extends "maybe"
        ? Forgiven<At, Step<At, "word", Word>>
        : Operand<At, Next, Word>;

type Computed<At extends AnyLevel, Next, Word> = Next extends [infer Name, infer Kind]
  ? [At, AfterValue<Name, Kind>, never]
  : [Word, keyof At["commands"]] extends [FileUrl | InDir, never]
    ? 0 extends 1 & Word
      ? undefined
      : Next extends "maybe"
        ? [At, AfterOperand<At["traits"], "word">, Doubted]
        : Operand<At, Next, Word>
    : [Next, Word] extends ["word", `--${infer Long}=${string}`]
      ? WithComputedValue<At, IfLiteral<Long, `--${Long}`>>
      : undefined;

/** A word that may be a value is never wrong, and never makes the next one a value for certain. */
type Forgiven<At, Stepped> = Stepped extends undefined
  ? undefined
  : Stepped extends [infer Level, infer Next, infer Uses]
    ? [Level, Next extends string ? Next : "maybe", Uses | Doubted]
    : [At, "word", Doubted];

export type Stepped = readonly [at: Grammar, next: Next, uses: readonly string[]] | string | undefined;

export function step(at: Grammar, next: Next, { word, unchecked }: Omit<ArgSpec, "file">): Stepped {
  if (typeof next !== "string") {
    const mistake = typeof word === "string" && !unchecked ? valueMistake(next[0], next[1], word) : undefined;
    return mistake ?? [at, followValue(next), []];
  }
  if (unchecked) return undefined;
  if (next === "maybe") return forgive(at, step(at, "word", { word, unchecked }));
  if (typeof word !== "string") return operand(at, next, `inDir(${word.path})`);
  if (next === "operand" || word === "-" || !word.startsWith("-")) return operand(at, next, word);
  if (word === "--") return [at, "operand", []];
  const option = readDashed(at, word);
  if (option === undefined) return operand(at, next, word);
  return typeof option === "string" ? option : [at, option.next, option.uses];
}

/** At an open level an unknown option has been refused only for being a slip, which is no likely value either. */
function forgive(at: Grammar, stepped: Stepped): Stepped {
  if (typeof stepped === "object")
    return typeof stepped[1] === "string" ? stepped : [at, "maybe", stepped[2]];
  if (stepped === undefined) return undefined;
  if (!at.traits.includes("open")) return [at, "word", []];
  if (stepped.startsWith("unknown option ")) return stepped;
  return stepped.startsWith("unknown command ") ? undefined : [at, "word", []];
}

/** In `` `--key=${n}` `` the name is known, and so is what comes next, whatever the value is. */
type WithComputedValue<At extends AnyLevel, Name> = [Name] extends [never]
  ? undefined
  : Step<At, "word", Name> extends infer Stepped
    ? Stepped extends [unknown, infer Next, infer Uses]
      ? Next extends "operand"
        ? undefined
        : [At, Next extends [infer Owing, infer Kind] ? AfterValue<Owing, Kind> : Next, Uses]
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
  ? [At, AfterOperand<At["traits"], Next>, Counted]
  : string extends keyof At["commands"]
    ? undefined
    : Word extends keyof At["commands"]
      ? At["commands"][Word] extends infer Command extends AnyLevel
        ? [Command, "unread" extends Command["traits"] ? "operand" : Next, Command["use"]]
        : never
      : "open" extends At["traits"]
        ? undefined
        : Say<typeof UNKNOWN_COMMAND, [Word]>;

function operand(at: Grammar, next: Next, word: string): Stepped {
  if (at.commands.size === 0) return [at, at.traits.includes("stops") ? "operand" : next, []];
  const command = at.commands.get(word);
  if (command) return [command, command.traits.includes("unread") ? "operand" : next, [command.use]];
  const sentence = say(UNKNOWN_COMMAND, word);
  if (!at.traits.includes("open")) return addSuggestion(sentence, word, at.commands.keys());
  const meant = findSlip(word, at.commands.keys());
  return meant && suggest(sentence, meant);
}
