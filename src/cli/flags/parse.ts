import { parseArgs } from "node:util";
import { UsageError } from "../../shared/errors.js";
import { nearest } from "../../shared/text/nearest.js";

export interface Flag {
  /** The flag's one-letter form, without its dash. */
  readonly short?: string;
  /** What its value is called in the help. A flag without this takes no value. */
  readonly value?: string;
  /** Turns the text into the value, or throws a `UsageError` that says what it takes: "a whole number". */
  readonly parse?: (text: string) => unknown;
  /** A repeatable flag keeps every value. Any other flag keeps only its last. */
  readonly repeatable?: true;
  /** Starts a new part of the help. */
  readonly heading?: string;
  readonly help: string;
}

/** A command's flags by their long names, without the dashes. Write the table `as const`. */
export type FlagTable = { readonly [name: string]: Flag };

type ValueOf<F> = F extends { parse: (text: string) => infer Value } ? Value : string;

export type FlagValues<Table extends FlagTable> = {
  readonly [Name in keyof Table]: Table[Name] extends { value: string }
    ? Table[Name] extends { repeatable: true }
      ? readonly ValueOf<Table[Name]>[]
      : ValueOf<Table[Name]> | undefined
    : boolean;
};

export interface Usage<Table extends FlagTable = FlagTable> {
  /** The help's usage line, such as `argvet merge [flags] REPORTS...`. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: Table;
}

export interface CommandLine<Table extends FlagTable> {
  readonly flags: FlagValues<Table>;
  /** The words that are not flags, those after `--` included. */
  readonly operands: readonly string[];
}

/** Thrown for `-h`. The command prints the help and exits 0. */
export class HelpRequest extends Error {
  readonly usage: Usage;

  constructor(usage: Usage) {
    super(usage.usage);
    this.usage = usage;
  }
}

/** Reads a command's words by its table of flags. Throws a `UsageError`, or for `-h` a `HelpRequest`. */
export function parseFlags<const Table extends FlagTable>(
  args: readonly string[],
  usage: Usage<Table>,
): CommandLine<Table> {
  const table = new Map<string, Flag>(Object.entries(usage.flags));
  const values: Record<string, unknown> = {};
  const options: Record<string, { type: "string" | "boolean"; short?: string }> = {
    help: { type: "boolean", short: "h" },
  };
  for (const [name, { value, short, repeatable }] of table) {
    options[name] = { type: value ? "string" : "boolean", ...(short && { short }) };
    values[name] = value ? repeatable && [] : false;
  }
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  if (given.some(({ name }) => name === "help")) throw new HelpRequest(usage);
  for (const { name, rawName, value, inlineValue, index } of given) {
    const flag = table.get(name);
    if (!flag) throw unknownFlag(rawName, args[index] ?? rawName, usage);
    const read = readValue(`--${name}`, flag, value, inlineValue === true);
    const earlier = values[name];
    values[name] = flag.repeatable && Array.isArray(earlier) ? [...earlier, read] : read;
  }
  return { flags: values as FlagValues<Table>, operands: positionals };
}

function readValue(name: string, flag: Flag, text: string | undefined, attached: boolean): unknown {
  if (!flag.value) {
    if (text !== undefined) throw new UsageError(`${name} takes no value: drop '=${text}'`);
    return true;
  }
  if (text === undefined) throw new UsageError(`${name} needs a value: write ${name} ${flag.value}`);
  if (!attached && /^--?[a-z]/i.test(text)) {
    throw new UsageError(
      `${name} needs a value, and '${text}' looks like a flag: if it is the value, write ${name}=${text}`,
    );
  }
  try {
    return flag.parse ? flag.parse(text) : text;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${name} cannot be '${text}': it takes ${error.message}`);
  }
}

function unknownFlag(flag: string, word: string, { usage, flags }: Usage): UsageError {
  const names = [...Object.keys(flags), "help"];
  const bare = word.replace(/^-+|=.*/gs, "");
  const [near] =
    bare.length < 2 ? [] : [...names.filter((name) => name.startsWith(bare)), ...nearest(bare, names)];
  const command = /^[a-z ]*[a-z]/.exec(usage)?.[0] ?? "argvet";
  const cure = near ? `did you mean --${near}?` : `'${command} --help' lists the flags`;
  return new UsageError(`unknown flag ${near ? word.replace(/=.*/s, "") : flag}: ${cure}`);
}
