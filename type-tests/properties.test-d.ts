import { type Member, program, suite, test } from "argvet";
import { commandLines, type Property, property } from "argvet/property";
import * as fc from "fast-check";
import { expectAssignable, expectError, expectType } from "tsd";

const ok = test().expectExit(0);
const git = program("git", { commands: { log: { options: { "-n, --max-count": "number" } } } });

// A property keeps its name, and its callback knows the value.
const counts = property("counts", fc.integer(), (count) => (expectType<number>(count), ok), { runs: 5 });
expectType<"counts">(counts.name);
expectAssignable<Property>(counts);
expectAssignable<Member>(counts);

expectError(property("", fc.integer(), () => ok));
expectError(property("p", [1, 2], () => ok));
expectError(property("p", fc.integer(), () => {}));
expectError(property("p", fc.integer(), () => test()));
expectError(property("p", fc.integer(), () => ok, { runs: 0 }));
expectError(suite("s", git, [property("p", fc.integer(), () => ok.withArgs("lgo"))]));

expectType<fc.Arbitrary<string[]>>(commandLines(git, { commands: ["log"], options: "all" }));
commandLines(git, { commands: ["log"], options: ["-n"], values: { "--max-count": fc.constant("1") } });

expectError(commandLines("git"));
expectError(commandLines(git, { commands: ["lgo"] }));
expectError(commandLines(git, { commands: ["log"], options: ["-x"] }));
expectError(commandLines(git, { values: { "--max": ["1"] } }));
expectError(commandLines(git, { operands: [1] }));
