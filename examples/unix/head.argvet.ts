// With a contract, tsc checks each command line: misspell an option here and the file does not compile.
import { contains, program, suite } from "argvet";
import { fruit, quiet, refusesUnknownOption } from "../presets.js";

const head = program("head", {
  options: { "-n, --lines": "number", "-c, --bytes": "number" },
  exitCodes: [0, 1],
});

export default suite(
  "head",
  head,
  [
    head.test("keeps lines").with(quiet).with(fruit).withArgs("-n", "2").expectStdout("pear\napple\n"),
    head.test("keeps bytes").with(quiet).with(fruit).withArgs("-c3").expectStdout("pea"),
    head.test("names a missing file").withArgs("gone.txt").expectExit(1).expectStderr(contains("gone.txt")),
    refusesUnknownOption,
  ],
  { exhaustive: true },
);
