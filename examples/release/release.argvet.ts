// A stub stands in for git, so no repository is touched and nothing is pushed.
import { contains, suite, test } from "argvet";

const release = test().withArgs("1.2.0");

export default suite("release.sh", "./release.sh", [
  release
    .withName("tags and pushes a clean tree")
    .withStub("git", {})
    .expectStdout("released v1.2.0\n")
    .expectCalls("git", [
      ["status", "--porcelain"],
      ["tag", "v1.2.0"],
      ["push", "origin", "v1.2.0"],
    ]),

  release
    .withName("refuses a tree with changes")
    .withStub("git", { stdout: " M notes.txt\n" })
    .expectExit(1)
    .expectStderr(contains("notes.txt"))
    .expectCalls("git", 1),

  release
    .withName("does not announce a push that was refused")
    .withStub("git", [{ args: ["status"] }, { args: ["tag"], times: 1 }, { args: ["push"], exit: 1 }])
    .expectExit(1)
    .expectStdout(""),

  release
    .withName("stops when git fails")
    .withStub("git", { stderr: "fatal: not a git repository\n", exit: 128 })
    .expectExit(128)
    .expectCalls("git", 1),
]);
