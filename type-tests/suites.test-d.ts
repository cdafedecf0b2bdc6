import {
  conventions,
  each,
  group,
  type Group,
  type Member,
  program,
  scenario,
  service,
  type Suite,
  suite,
  test,
  transcript,
} from "argvet";
import { expectAssignable, expectError, expectType } from "tsd";

const ok = test().expectExit(0);

expectType<Suite<"s">>(suite("s", "cat", []));
expectAssignable<Group>(group("g", [ok.withName("a")]));
expectAssignable<Member[]>([ok, suite("s", "cat", []), scenario("s", [ok])]);

// Callbacks know their rows and contexts.
each(
  "e",
  { a: { n: 1 }, b: { n: 2 } },
  (row, name) => (expectType<1 | 2>(row.n), expectType<"a" | "b">(name), ok),
);
each("e", [1, 2], (row) => (expectType<1 | 2>(row), ok));
scenario("s", [async ({ dir }) => (expectType<string>(dir), ok)]);
suite("s", "cat", [transcript("a.t")]);
scenario("s", [ok, ({ port }) => (expectType<number>(port), ok)]);
group("g", [], { beforeEach: ({ dir }) => expectType<string>(dir) });

expectError(suite("s", "cat", [service(ok, { ready: { port: 80 } })]));
expectError(suite("s", "cat", [[ok.withName("a")]]));
expectError(suite("s", "cat", [], { timout: 5 }));
expectError(group("g", [], { skip: true }));
expectError(scenario("s", [group("g", [])]));
expectError(program("cat", { options: { "-n": "flg" } }));
expectError(transcript("a.sh"));

// Members that are held in a variable are checked too.
const members = [ok.withName("a"), test("b")];
expectError(suite("s", "cat", members));

const git = program("git", { commands: { log: {} } });
expectAssignable<Member>(conventions(git, { commands: ["log"] }));
expectError(conventions(git, { commands: ["lgo"] }));

// A spread literal, and each list of a condition, is checked.
declare const condition: boolean;
// oxlint-disable-next-line unicorn/no-useless-spread
expectError(suite("s", "cat", [ok.withName("b"), ...[test("a")]]));
expectError(suite("s", "cat", [ok.withName("b"), ...(condition ? [test("a")] : [])]));
expectError(suite("s", "cat", condition ? [ok.withName("a"), ok.withName("a")] : []));
