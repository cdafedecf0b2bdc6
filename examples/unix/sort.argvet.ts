import { each, suite, test } from "argvet";
import { property } from "argvet/property";
import * as fc from "fast-check";
import { fruit, quiet, refusesUnknownOption } from "../presets.js";

const asLines = (values: readonly number[]) => values.map((value) => `${value}\n`).join("");

export default suite("sort", "sort", [
  quiet.with(fruit).withName("sorts lines").expectStdout("apple\nfig\npear\n"),
  quiet.with(fruit).withName("reverses").withArgs("-r").expectStdout("pear\nfig\napple\n"),
  refusesUnknownOption,

  test("writes to a file")
    .withFiles({ "in.txt": "b\na\n" })
    .withArgs("-o", "out.txt", "in.txt")
    .expectStdout("")
    .expectFile("out.txt", "a\nb\n"),

  each(
    "checks order",
    { sorted: { input: "a\nb\n", exit: 0 }, unsorted: { input: "b\na\n", exit: 1 } },
    ({ input, exit }) => test().withArgs("-c").withStdin(input).expectExit(exit),
  ),

  property(
    "orders any numbers",
    fc.array(fc.integer()),
    (numbers) =>
      quiet
        .withArgs("-n")
        .withStdin(asLines(numbers))
        .expectStdout(asLines([...numbers].sort((a, b) => a - b))),
    { runs: 25 },
  ),
]);
