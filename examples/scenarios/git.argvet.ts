import { scenario, suite, test } from "argvet";

// Each test has a home of its own, so your real configuration is neither read nor changed.
const identity = { "~/.gitconfig": "[user]\nname = test\nemail = test@example.invalid\n" };

export default suite(
  "git",
  "git",
  [
    scenario("shows a commit by its hash", [
      test()
        .withFiles({ ...identity, "notes.txt": "first\n" })
        .withArgs("init", "--quiet"),
      test().withArgs("add", "notes.txt"),
      test().withArgs("commit", "--message", "Add notes"),
      test()
        .withArgs("rev-parse", "HEAD")
        .expectStdout(/^[0-9a-f]{40,64}\n$/),
      ({ previous }) =>
        test()
          .withArgs("show", `${previous.at(-1)?.stdout.trim()}:notes.txt`)
          .expectStdout("first\n"),
    ]),
  ],
  { requires: ["git"] },
);
