import * as v from "valibot";

const STATUSES = ["passed", "failed", "errored", "skipped", "cancelled"];

// Each message finishes the sentence "it is ..., not ...".
const text = v.string("a string");
const flag = v.boolean("true or false");
const number = (wanted: string, holds: (value: number) => boolean): v.GenericSchema =>
  v.pipe(v.number(wanted), v.check(holds, wanted));
const amount = number("a number from 0", (value) => Number.isFinite(value) && value >= 0);
const integer = number("a whole number", Number.isSafeInteger);
const wholeFrom = (least: number): v.GenericSchema =>
  number(`a whole number from ${least}`, (value) => Number.isSafeInteger(value) && value >= least);
const list = (item: v.GenericSchema): v.GenericSchema => v.array(item, "a list");
/** Other fields are allowed, as a later release may add some. `v.object` alone would accept a list. */
const object = (fields: v.ObjectEntries): v.GenericSchema =>
  v.pipe(v.custom<Record<string, unknown>>(isRecord, "an object"), v.object(fields));

const hexDumps = v.optional(object({ stdout: v.optional(text), stderr: v.optional(text) }));
const streams = { stdout: text, stderr: text, hexDumps };
const ending = { exitCode: v.nullable(integer), signal: v.nullable(text) };

const check = object({
  on: text,
  ok: flag,
  message: text,
  errored: v.optional(flag),
  step: v.optional(wholeFrom(1)),
  place: v.optional(object({ file: text, line: wholeFrom(1) })),
  expected: v.optional(text),
  received: v.optional(text),
});

const instant = v.custom(
  (value) => typeof value === "string" && !Number.isNaN(Date.parse(value)),
  "a date and time",
);

const times = { startMs: amount, endMs: amount };

const color = v.optional(
  v.custom(
    (value) => (typeof value === "string" ? /^#[\da-f]{6}$/i.test(value) : Number.isInteger(value)),
    "a colour's number, or #rrggbb",
  ),
);

const cells = object({ text, width: wholeFrom(0), color, background: color, styles: v.optional(list(text)) });

const processDetails = object({
  step: v.optional(wholeFrom(1)),
  name: v.optional(text),
  service: v.optional(flag),
  command: text,
  inputs: list(object({ name: text, text })),
  screen: v.optional(object({ columns: wholeFrom(1), rows: list(list(cells)) })),
});

const testDetails = object({
  tags: list(text),
  turn: v.optional(object({ part: wholeFrom(0), job: wholeFrom(1), readyMs: v.optional(amount), ...times })),
  processes: list(processDetails),
  retried: v.optional(list(object({ checks: list(check), ...streams }))),
  uses: v.optional(list(object({ contract: text, names: list(text) }))),
});

const runDetails = object({
  parts: list(
    object({
      name: v.optional(text),
      startedAt: instant,
      durationMs: amount,
      waits: list(object({ reason: text, ...times })),
    }),
  ),
  contracts: list(object({ id: text, program: text, offers: list(text) })),
  notices: list(text),
});

const result = object({
  name: text,
  path: list(text),
  file: text,
  line: wholeFrom(0),
  column: wholeFrom(0),
  status: v.picklist(STATUSES, `one of ${STATUSES.join(", ")}`),
  ...ending,
  timedOut: flag,
  leaked: flag,
  flaky: flag,
  knownFailure: flag,
  durationMs: amount,
  stdout: v.optional(text),
  stderr: v.optional(text),
  hexDumps,
  checks: list(check),
  reason: v.optional(text),
  rerun: v.optional(text),
  dir: v.optional(text),
  steps: v.optional(list(object({ name: text, service: flag, ok: flag, ...ending, ...streams }))),
  details: v.optional(testDetails),
});

const problem = object({
  message: text,
  file: v.optional(text),
  line: v.optional(wholeFrom(0)),
  column: v.optional(wholeFrom(0)),
});

const count = wholeFrom(0);

const report = object({
  version: integer,
  ok: flag,
  counts: object({ passed: count, failed: count, errored: count, skipped: count, cancelled: count }),
  durationMs: amount,
  results: list(result),
  problems: list(problem),
  details: v.optional(runDetails),
  shard: v.optional(
    object({
      index: wholeFrom(1),
      count: wholeFrom(1),
      selection: text,
      places: list(count),
    }),
  ),
});

/** Names the first field of a parsed report that is missing or has the wrong type, if there is one. */
export function findSchemaFault(parsed: unknown): string | undefined {
  const [issue] = v.safeParse(report, parsed, { abortEarly: true }).issues ?? [];
  if (!issue) return undefined;
  const { path = [], input, message } = issue;
  const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  const at = steps.join("").slice(1);
  if (input === undefined) return `${at} is missing`;
  const kind = Array.isArray(input) ? "a list" : isRecord(input) ? "an object" : undefined;
  return `${at} is ${kind ?? JSON.stringify(input).slice(0, 40)}, not ${message}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
