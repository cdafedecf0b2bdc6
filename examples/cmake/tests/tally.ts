// CMake says which file "tally" is. A plain `argvet` run has no such program, so this file is not named *.argvet.ts.
import { contains, group, suite, test } from "argvet";

const poem = test().withStdin("so much depends\nupon\n");
const refuses = test().withTags("errors").expectStdout("");

export default suite("tally", "tally", [
  poem.withName("counts lines").expectStdout("2\n"),
  poem.withName("counts words").withArgs("-w").expectStdout("4\n"),
  test("reads a file").withFiles({ "a.txt": "one\n" }).withArgs("a.txt").expectStdout("1\n"),
  test("counts characters").skip("there is no -m yet").withArgs("-m").expectStdout("0\n"),
  group("refuses", [
    refuses.withName("an unknown option").withArgs("-x").expectExit(2).expectStderr(contains("-x")),
    refuses.withName("a missing file").withArgs("nothing").expectExit(1).expectStderr(contains("nothing")),
  ]),
]);
