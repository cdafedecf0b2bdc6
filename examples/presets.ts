// Any builder is a preset. These are shared by the suites beside this file.
import { contains, test } from "argvet";

/** Exits 0, and prints nothing on stderr. */
export const quiet = test().expectExit(0).expectStderr("");

/** Refuses an option that it does not have, by name, and prints no result. */
export const refusesUnknownOption = test("refuses an unknown option")
  .withUncheckedArgs("--no-such-option")
  .expectExit((code) => code !== 0)
  .expectStdout("")
  .expectStderr(contains("option"));

export const fruit = test().withStdin("pear\napple\nfig\n");
