// `argvet review`, tested by argvet on a real terminal.
import { contains, not, suite, test } from "argvet";

const source = (text) => `import { golden, snapshot, suite, test, transcript } from "argvet";
export default suite("s", "echo", [
  test("first").withArgs("one").expectStdout(snapshot(${text})),
  test("second").withArgs("two").expectStdout(golden("./b.txt")),
  transcript("./c.t"),
]);
`;
const OLD = { "a.argvet.ts": source(""), "b.txt": "old\n", "c.t": "  $ echo three\n" };
const NEW = { "a.argvet.ts": source('"one\\n"'), "b.txt": "two\n", "c.t": "  $ echo three\n  three\n" };

const review = test().withFiles(OLD).withArgs("review").withTerminal();
const answers = (...keys) => keys.flatMap((send) => [{ wait: "uit? " }, { send }]);
const writes = (...names) =>
  test().expectDirectory(".", { ...OLD, ...Object.fromEntries(names.map((name) => [name, NEW[name]])) });

export default suite(
  "review",
  [process.execPath, "../../bin/argvet.cjs"],
  [
    review
      .withName("shows each change, and writes all that is accepted")
      .withTerminal({ columns: 100, rows: 50 })
      .withDialogue(...answers("a", "a", "A"))
      .expectScreen(
        contains(
          "1/3 the snapshot at a.argvet.ts:3, of s > first\n│ + new\n│ + one\n[a]ccept, [r]eject, [s]kip, [q]uit? accepted\n",
        ),
      )
      .expectScreen(contains("2/3 golden file b.txt, of s > second\n│ - stored\n│ + new\n│ - old\n│ + two\n"))
      .expectScreen(
        contains("3/3 transcript c.t, of s > c.t\n│ - stored\n│ + new\n│     $ echo three\n│ +   three\n"),
      )
      .expectScreen(not(contains("3/3  3 passed")))
      .with(writes("a.argvet.ts", "b.txt", "c.t")),
    review
      .withName("writes nothing else, and fails the others")
      .withDialogue(...answers("r", "a", "s"))
      .expectExit(1)
      .expectStdout(contains("the change to the snapshot at a.argvet.ts:3 was rejected"))
      .expectStdout(contains("the change to transcript c.t was skipped"))
      .with(writes("b.txt")),
    review
      .withName("takes no other key for an answer, and keeps what was accepted before a quit")
      .withDialogue(...answers("\x1b[A\rxs", "a", "q"))
      .expectExit(1)
      .with(writes("b.txt")),
    review
      .withName("writes nothing after Ctrl-C")
      .withDialogue(...answers("a", "\x03"))
      .expectExit(130)
      .with(writes()),
    review
      .withName("takes no key that was typed while the tests ran")
      .withDialogue({ send: "aaa\n" }, ...answers("q"))
      .expectExit(1)
      .with(writes()),
    review
      .withName("reviews transcripts that have no suite")
      .without("args")
      .withArgs("transcript", "--review", "c.t")
      .withDialogue(...answers("a"))
      .with(writes("c.t")),
    test("says when there is nothing to review")
      .withFiles(NEW)
      .withArgs("review")
      .withTerminal()
      .expectStdout(contains("no change to review")),
    review
      .withName("points to --update without a terminal")
      .without("terminal")
      .expectExit(2)
      .expectStderr(contains("--update"))
      .with(writes()),
  ],
);
