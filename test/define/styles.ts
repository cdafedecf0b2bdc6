// The ways in which real code holds the values that chains.ts writes in place.
import fc from "fast-check";

/** A text or number that is an argument or a field's value, and no key. */
const LITERAL = /(?<=[(, ])(?:"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?)(?=[,)]| \})/g;

/** These parameters take one of a few words, which a `string` is not. */
const CLOSED = /(?:\bon: |\balso: \[)$/;

interface Hole {
  readonly value: string;
  /** Another literal of its type, which may be wrong in its place. */
  readonly other: string;
  readonly type: "string" | "number";
}

type Style = (fill: (write: (hole: Hole, at: number) => string) => string, holes: Hole[]) => string;

const list = (holes: Hole[], write: (hole: Hole, at: number) => string) => holes.map(write).join(", ");
const row = (holes: Hole[], part: "value" | "other") =>
  `{ ${list(holes, (hole, at) => `v${at}: ${hole[part]}`)} }`;

/** Each gives statements that end by making `made`, a builder. */
export const STYLES: Record<string, Style> = {
  unions: (fill) => `const made = ${fill(({ value, other }) => `(flag ? ${value} : ${other})`)}`,
  variables: (fill, holes) =>
    `let _${holes.map(({ value }, at) => `, v${at} = ${value}`).join("")}; const made = ${fill((_, at) => `v${at}`)}`,
  templates: (fill) =>
    `const made = ${fill(({ value, type }) => (type === "string" ? `\`\${${value}}\${nothing}\`` : `${value} + 0`))}`,
  enums: (fill, holes) =>
    `enum E { ${list(holes, ({ value }, at) => `v${at} = ${value}`)} } const made = ${fill((_, at) => `E.v${at}`)}`,
  "a generic helper": (fill, holes) =>
    `const make = <${list(holes, ({ type }, at) => `const T${at} extends ${type}`)}, _>(${list(holes, (_, at) => `v${at}: T${at}`)}) => ${fill((_, at) => `v${at}`)}; const made = make(${list(holes, ({ value }) => value)})`,
  "a table": (fill, holes) =>
    `const rows = [${row(holes, "value")}, ${row(holes, "other")}] as const; const made = rows.slice(0, 1).map((row) => ${fill((_, at) => `row.v${at}`)})[0]!`,
  spreads: (fill) =>
    `const made = ${fill(({ value }) => value)
      .replace(
        /\.(withArgs|addArgs|withDialogue|withTags)\(((?:[^()]|\([^()]*\))*)\)/g,
        ".$1(...([$2] as const))",
      )
      .replace(/\.(withEnv|withFiles)\((\{[^{}]*\})\)/g, ".$1({ ...$2 })")}`,
};

export const USES = [
  "made.build()",
  'const members = [test("z").expectExit(0), made]; suite("s", tool, members)',
  'const some = [made] as const; suite("s", tool, [...some, group("g", some)])',
  'suite("s", tool, [...(flag ? [made] : []), test("z").expectExit(0)])',
  'suite("s", tool, [each("e", [1, 2], (n) => made.withName(`${n}`)), each("f", { a: 1 }, () => made)])',
  '(<const M extends readonly Member[]>(more: M) => suite("s", tool, [test("z").expectExit(0), ...more]))([made])',
  'const steps = [test(), made]; scenario("s", steps)',
];

export const STYLE_PRELUDE = 'const flag = Date.now() > 0; const nothing = "".trim();';

/** The builder's code with some of its literals given in a style, and then put to a use. */
export function restyle(builder: string) {
  const found = [...builder.matchAll(LITERAL)].filter(({ index }) => !CLOSED.test(builder.slice(0, index)));
  const picks = fc.array(fc.option(fc.nat(), { freq: 2 }), {
    minLength: found.length,
    maxLength: found.length,
  });
  return fc
    .tuple(picks, fc.constantFrom(...Object.keys(STYLES)), fc.constantFrom(...USES))
    .map(([others, style, use]) => {
      const holes = found.flatMap(({ 0: value, index }, at) => {
        const pick = others[at];
        if (pick === null && at > 0) return [];
        const type = value.startsWith('"') ? "string" : "number";
        const pool = type === "string" ? ['""', '"a"', '"-x"', '"../a"', '"b\\n"'] : ["0", "1", "256", "-1"];
        return { value, index, type, other: pool[(pick ?? 0) % pool.length] } as const;
      });
      const fill = (write: (hole: Hole, at: number) => string) =>
        builder.replace(LITERAL, (value, index) => {
          const at = holes.findIndex((hole) => hole.index === index);
          return at < 0 ? value : write(holes[at], at);
        });
      return { style, source: `${STYLES[style](fill, holes)}; ${use}` };
    });
}
