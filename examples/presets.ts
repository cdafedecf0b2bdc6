// Any builder is a preset. These are shared by the suites beside this file.
import { contains, test } from "argvet";

/** Succeeds, and has nothing to complain of. */
export const quiet = test().expectExit(0).expectStderr("");

/** Refuses an option that it does not have, by name, and prints no result. */
export const refusesUnknownOption = test("refuses an unknown option")
  .withUncheckedArgs("--no-such-option")
  .expectExit((code) => code !== 0)
  .expectStdout("")
  .expectStderr(contains("option"));

export const fruit = test().withStdin("pear\napple\nfig\n");
