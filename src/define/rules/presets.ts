// `with` has no run-time check of its own: it plays the preset's calls again, and each meets its own run-time check.
import type { IfLiteral, IfOne, Or } from "../checked.js";
import type { BreachRule, OwnContract } from "../contract/rules.js";
import type { Say } from "../sentence.js";
import type { About, AnyStated, Stated } from "../state.js";
import type { ClashRule } from "./clashes.js";
import type { InheritRule } from "./home.js";
import type { DialogueRule, StderrRule, StdinRule, TerminalRule } from "./interaction.js";
import type { TypeRule } from "./slips.js";
import type { MergeRule, RedirectedRule, RedirectRule } from "./streams.js";
import type { FileAsDirectoryRule } from "./test-paths.js";
import type { ArgsAgainRule } from "./words.js";

export const UNKNOWN_SUBJECT =
  "'%' is not a subject: name an expectation or an input, such as 'stdout', 'exit', 'args' or 'stdin'";

export type SubjectRule<Given, Known> = [Given] extends [Known]
  ? never
  : IfLiteral<Given, Say<typeof UNKNOWN_SUBJECT, [Given]>>;

type List = readonly unknown[];

/** The rule for the clashes between a preset and what it does not drop of the builder that takes it. */
export type PresetRule<Args extends List, Stdin, Expected extends List, Facts, Preset> =
  | TypeRule<"a preset", Preset, AnyStated>
  | IfOne<
      Preset,
      Preset extends Stated<
        unknown,
        infer ItsArgs extends List,
        infer ItsStdin,
        infer ItsExpected extends List,
        infer ItsFacts
      >
        ? unknown extends ItsFacts
          ? never
          : Clashes<
              "args" extends About<ItsFacts, "without"> ? [] : Args,
              "stdin" extends About<ItsFacts, "without"> ? undefined : Stdin,
              Kept<Expected[number], About<ItsFacts, "without">>[],
              Kept<Facts, About<ItsFacts, "without">>,
              ItsArgs,
              ItsStdin,
              ItsExpected,
              ItsFacts
            >
        : never
    >;

type Kept<Items, Dropped> = Items extends unknown
  ? [(Items extends string ? Items : keyof Items) & Dropped] extends [never]
    ? Items
    : never
  : never;

type Clashes<
  Args extends List,
  Stdin,
  Expected extends List,
  Facts,
  ItsArgs extends List,
  ItsStdin,
  ItsExpected extends List,
  ItsFacts,
> = Or<
  [] extends ItsArgs ? never : "addArgs" extends ItsFacts ? never : ArgsAgainRule<Args>,
  | EachClash<Expected[number], ItsExpected[number]>
  | (undefined extends ItsStdin ? never : StdinRule<Facts>)
  | ("dialogue" extends ItsFacts ? DialogueRule<Stdin> : never)
  | ([About<ItsExpected[number], "stderr">] extends [never] ? never : StderrRule<Facts>)
  | ([ItsFacts | Facts] extends [never]
      ? never
      : StreamClashes<Stdin, Expected[number], Facts, ItsExpected[number], ItsFacts>)
  | ("terminal" extends ItsFacts ? TerminalRule<Expected, Facts> : never)
  | ("inheritedEnv" extends ItsFacts ? InheritRule<Args, Expected, Facts> : never)
  | ("inheritedEnv" extends Facts ? InheritRule<ItsArgs, ItsExpected, ItsFacts> : never)
  | FileAsDirectoryRule<About<ItsFacts, "files">, never, About<Facts, "files">>
  | JointBreach<Args, Expected[number], Facts, ItsArgs, ItsExpected[number], ItsFacts>
>;

type StreamClashes<Stdin, Said, Facts, ItsSaid, ItsFacts> =
  | ([About<ItsSaid, "stdout">] extends [never] ? never : RedirectedRule<Facts, "stdout">)
  | ("mergedOutput" extends ItsFacts ? MergeRule<Said, Facts> : never)
  | RedirectRule<About<ItsFacts, "redirect">, Stdin, Said, Facts>;

/** Where either side breaks its own contract, it has had its error. */
type JointBreach<Args extends List, Said, Facts, ItsArgs extends List, ItsSaid, ItsFacts> = [
  BreachRule<OwnContract<Facts>, Args, Said> | BreachRule<OwnContract<ItsFacts>, ItsArgs, ItsSaid>,
] extends [never]
  ? BreachRule<
      OwnContract<[About<ItsFacts, "program">] extends [never] ? Facts : ItsFacts>,
      [...Args, ...ItsArgs],
      Said | ItsSaid
    >
  : never;

type EachClash<Said, Next> = Next extends unknown ? ClashRule<Said, Next> : never;
