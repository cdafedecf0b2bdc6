import type { Label, PageData, PageTest } from "../page-data.js";
import type { Address } from "./address.js";

export interface Entry extends PageTest {
  /** The full name, with a number after it where an earlier test has the same. */
  readonly id: string;
  readonly name: string;
  /** What a search looks in, in lower case. */
  readonly words: string;
}

/** The order in which tests are listed: by the first of these that they have. */
export const LABELS: readonly Label[] = [
  "failed",
  "errored",
  "cancelled",
  "flaky",
  "leaked",
  "known-failure",
  "passed",
  "skipped",
];

/** A report's tests, to look up and to filter. */
export class Catalog {
  readonly declared: readonly Entry[];
  readonly #listed: readonly Entry[];
  readonly #byId = new Map<string, Entry>();
  readonly #byUse = new Map<string, Set<Entry | undefined>>();

  constructor({ tests, contracts }: PageData) {
    this.declared = tests.map((test) => {
      const name = test.path.join(" > ");
      let id = name;
      for (let number = 2; this.#byId.has(id); number++) id = `${name} (${number})`;
      const words = [
        name,
        test.place,
        test.headline,
        ...test.tags,
        ...test.steps.map(({ command }) => command),
        ...listFailureTexts(test),
      ];
      const entry = { ...test, id, name, words: words.join("\n").toLowerCase() };
      this.#byId.set(id, entry);
      return entry;
    });
    const rank = ({ labels }: Entry): number => LABELS.findIndex((label) => labels.includes(label));
    this.#listed = this.declared.toSorted((a, b) => rank(a) - rank(b));
    for (const [at, { uses }] of contracts.entries()) {
      for (const { name, tests: users } of uses)
        this.#byUse.set(nameUse(contracts, at, name), new Set(users.map((index) => this.declared[index])));
    }
  }

  find(id: string): Entry | undefined {
    return this.#byId.get(id);
  }

  /** The tests that an address selects, failures first. */
  filter({ search = "", status, tag, uses }: Address): Entry[] {
    const wanted = search.toLowerCase().split(/\s+/);
    return this.#listed.filter(
      (entry) =>
        (!status || entry.labels.some((label) => label === status)) &&
        (!tag || entry.tags.includes(tag)) &&
        (!uses || this.#byUse.get(uses)?.has(entry)) &&
        wanted.every((word) => entry.words.includes(word)),
    );
  }
}

/** What the failed checks say, and what the program printed. */
function listFailureTexts({ steps, retried, checks }: PageTest): string[] {
  const all = [...steps, ...retried];
  return [
    ...[...checks, ...all.flatMap((step) => step.checks)].flatMap(({ ok, headline }) => (ok ? [] : headline)),
    ...all.flatMap(({ outputs }) => outputs.map(([, text]) => text)),
  ];
}

/** Names an option or command for an address. Two contracts may be for programs of one name. */
export function nameUse(contracts: PageData["contracts"], at: number, name: string): string {
  const program = contracts[at]?.program;
  const earlier = contracts.slice(0, at).filter((other) => other.program === program).length;
  return `${program}${earlier > 0 ? ` (${earlier + 1})` : ""} ${name}`;
}
