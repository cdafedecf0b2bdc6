import type { OptionKind } from "../../../define/spec.js";
import { countValues, inferKind, mergeKinds } from "./kinds.js";
import type { OptionLine } from "./option-line.js";
import type { Spelling } from "./spelling.js";

export interface Option {
  readonly names: readonly string[];
  readonly kind: OptionKind;
  readonly count?: number;
  readonly prefix?: true;
}

/** What one place in the help says of one name. */
interface Claim extends Omit<Option, "names"> {
  readonly name: string;
  readonly placeholder: string;
}

/**
 * Turns the lines of a help into a contract's options, with each spelling once. Before a command, an optional
 * value that is a word of its own would be taken for that command, so `hasCommands` makes it unknown.
 */
export function collectOptions(lines: readonly OptionLine[], hasCommands: boolean): Option[] {
  const placeholders = new Map<string, Set<string>>();
  for (const { names, placeholder } of lines.flatMap(({ spellings }) => spellings))
    for (const name of names) placeholders.set(name, (placeholders.get(name) ?? new Set()).add(placeholder));
  const isFixed = ({ names: [name = ""], placeholder }: Spelling): boolean =>
    /^=[a-z][a-z-]*$/.test(placeholder) &&
    [...(placeholders.get(name) ?? [])].some((other) => other !== placeholder && !other.startsWith(" <"));

  const claims = lines.map((line) => listClaims(line, isFixed, hasCommands));
  const merged = new Map<string, Claim>();
  for (const claim of claims.flat()) merged.set(claim.name, mergeClaims(merged.get(claim.name), claim));
  return claims.flatMap((line) => {
    const options = new Map<string, Option>();
    for (const { name } of line) {
      const claim = merged.get(name);
      if (!claim) continue;
      merged.delete(name);
      const { kind, count, prefix } = claim;
      const key = JSON.stringify([kind, count, prefix, isNegation(name, line)]);
      const names = [...(options.get(key)?.names ?? []), name];
      options.set(key, { names, kind, ...(count && { count }), ...(prefix && { prefix }) });
    }
    return [...options.values()];
  });
}

function listClaims(
  { spellings, description }: OptionLine,
  isFixed: (spelling: Spelling) => boolean,
  hasCommands: boolean,
): Claim[] {
  const valued = spellings.filter(({ placeholder, form }) => placeholder || form);
  const claims = spellings.flatMap((spelling) => {
    // In `-c, -C NUM` and in `-q, --level=quiet`, the first is a flag that stands for one value.
    // So is a repeated letter, as in `-vv, --level=2`.
    const isShortcut =
      /^-(\w)\1+$/.test(spelling.names[0] ?? "") ||
      valued.some((other) => isFixed(other) || (isShort(spelling) && isShort(other)));
    const shares = !valued.includes(spelling) && !spelling.form && !isShortcut;
    const { placeholder, form } = (shares && valued.at(-1)) || spelling;
    const doubtful = form === "unknown" || (hasCommands && placeholder.startsWith(" ["));
    const kind = doubtful ? "unknown" : inferKind(placeholder, description);
    const count = kind === "value" ? countValues(placeholder) : 1;
    const claim = { placeholder, kind, ...(count > 1 && { count }) };
    const aliases = spelling === spellings.at(-1) ? findAliases(description) : [];
    return [...spelling.names, ...aliases].map((name): Claim => ({
      name,
      ...claim,
      ...(form === "prefix" && { prefix: true }),
    }));
  });
  return claims.map((claim) =>
    isNegation(claim.name, claims) ? { name: claim.name, placeholder: "", kind: "flag" } : claim,
  );
}

function isShort({ names }: Spelling): boolean {
  return names[0]?.length === 2;
}

/** `--color, --no-color` are two options, and only the first takes a value. */
function isNegation(name: string, line: readonly Claim[]): boolean {
  return name.startsWith("--no") && line.some((other) => other.name === name.replace(/no-?/, ""));
}

function mergeClaims(earlier: Claim | undefined, later: Claim): Claim {
  if (!earlier) return later;
  const both = [earlier, later];
  // `--all` beside `--all=WHAT` is one option, whose value can only be attached.
  const attached =
    both.some(({ kind }) => kind === "flag" || kind === "optional") &&
    both.some(({ placeholder }) => placeholder.startsWith("=")) &&
    later.name.length > 2;
  return {
    name: later.name,
    placeholder: earlier.placeholder || later.placeholder,
    kind: attached ? "optional" : mergeKinds(earlier.kind, later.kind),
    ...(later.count && earlier.count === later.count && { count: later.count }),
    ...(both.some(({ prefix }) => prefix) && { prefix: true }),
  };
}

/** Reads clap's `[aliases: colour]`, with dashes or without. */
function findAliases(description: string): string[] {
  return Array.from(
    description.replace(/\s+/g, " ").matchAll(/\[(short )?alias(?:es)?: ([\w, -]+)\]/g),
  ).flatMap(([, short, list = ""]) =>
    list
      .split(", ")
      .filter((name) => /^-{0,2}\w[\w-]*$/.test(name))
      .map((name) => (name.startsWith("-") ? name : `${short ? "-" : "--"}${name}`)),
  );
}

/**
 * `-Idirectory` may be a name, or `-I` with its value. The latter, of unknown kind, accepts both. Where a help
 * has many such entries, `-mname` is one too.
 */
export function splitAttachedNames(options: readonly Option[]): Option[] {
  const letters = options.flatMap(({ names }) => names.map((name) => name.slice(0, 2)));
  const uses = new Map<string, number>();
  for (const letter of letters) uses.set(letter, (uses.get(letter) ?? 0) + 1);
  const findAll = (pattern: RegExp): Option[] =>
    options.filter(
      ({ names, kind }) => names.length === 1 && kind === "flag" && pattern.test(names[0] ?? ""),
    );
  const [capitals, others] = [findAll(/^-[A-Z][a-z]{3,}$/), findAll(/^-[a-z]{3,}$/)];
  const attached = new Set(capitals.length > others.length / 2 ? [...capitals, ...others] : capitals);
  return options.map((option) => {
    const letter = option.names[0]?.slice(0, 2) ?? "";
    return attached.has(option) && uses.get(letter) === 1 ? { names: [letter], kind: "unknown" } : option;
  });
}
