// Random contracts that use the whole grammar.
import fc from "fast-check";
import { splitSpellings } from "../../src/define/contract/parts.js";

const kind = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("flag", "flag", "value", "number", "optional", "unknown") },
  fc.subarray(["x", "y", "5", ""], { minLength: 1 }),
);
const table = (values: Record<string, fc.Arbitrary<unknown>>) => fc.record(values, { requiredKeys: [] });
const sometimes = (value: unknown) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.constant(value));
const names = fc.subarray(["-a", "-b", "--num", "--color"], { maxLength: 1 });
const described = (more: Record<string, fc.Arbitrary<unknown>>) =>
  fc.oneof(
    kind,
    fc.record({
      takes: kind,
      required: sometimes(true),
      standalone: sometimes(true),
      needs: names,
      excludes: names,
      ...more,
    }),
  );
const options = table({
  "-a, --all": described({ negatable: fc.boolean() }),
  "-b": described({}),
  "-m,--message": described({
    takes: fc.constantFrom("value", "number", ["x", "y"]),
    count: fc.constantFrom(1, 2, 3),
  }),
  "-n, --num, --count": described({}),
  "--color": described({ negatable: fc.boolean() }),
  "-name": kind,
  "-1": kind,
  "-W, --with-": described({ takes: fc.constantFrom("flag", "value", "unknown"), prefix: fc.constant(true) }),
  "-h, --help": fc.constant("flag"),
});
const parts = {
  options,
  operands: fc.constantFrom(undefined, undefined, { min: 1 }, { max: 0 }, { min: 1, max: 2 }),
  stopAtOperand: sometimes(true),
  abbreviations: fc.constantFrom(undefined, true, false),
  open: fc.constantFrom(undefined, undefined, undefined, true, false),
};
const leaf = table(parts);
const middle = table({ ...parts, commands: table({ add: leaf, "7": leaf }) });
export const contract = fc
  .record(
    {
      ...parts,
      commands: table({ "ci, commit": middle, remote: middle }),
      help: fc.constantFrom(["-b"], ["x"]),
    },
    { requiredKeys: ["options"] },
  )
  .map((given) => withKnownNames(JSON.parse(JSON.stringify(given)), []));

/** Drops each name in `needs` and `excludes` that is no other option of its level. */
function withKnownNames(command: any, inherited: string[]) {
  const known = [...inherited, ...Object.keys(command.options ?? {}).flatMap(splitSpellings)];
  for (const [key, spec] of Object.entries<any>(command.options ?? {})) {
    for (const list of spec.needs ? ["needs", "excludes"] : [])
      spec[list] = spec[list].filter(
        (one: string) => known.includes(one) && !splitSpellings(key).includes(one),
      );
  }
  for (const below of Object.values(command.commands ?? {}))
    withKnownNames(below, command.stopAtOperand ? [] : known);
  return command;
}
