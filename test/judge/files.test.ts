import { contains, not } from "argvet";
import { expect, test } from "vitest";
import { judged, says, sh, text } from "./running.js";

const tree = sh("mkdir -p out/sub out/empty; echo a >out/a; echo b >out/sub/b");
const git = sh("git add 'a b'; git push").withStub("git");
const same = (ours: string, theirs: string, options = {}) =>
  sh(ours).expectSameAs(["sh", "-c", theirs], options);

test.each([
  [sh("echo a >f").expectFile("f"), "passed", "file f exists"],
  [sh("echo a >~/f").expectFile("~/f", "a\n"), "passed", 'file ~/f is "a\\n"'],
  [sh("echo a >f; ln -s f l").expectFile("l", "a\n"), "passed", /file l is/],
  [sh("echo a >f").expectFile("f", "b\n"), "failed", /^file f is "a\\n", expected "b\\n"\n- expected/],
  [
    sh("touch a.text").expectFile("a.txt"),
    "failed",
    "file a.txt does not exist\nThe test's directory holds:\n  a.text",
  ],
  [
    sh(":").expectFile("a/b/c", not(contains("x"))),
    "failed",
    "file a/b/c does not exist\nThe test's directory is empty.",
  ],
  [sh("mkfifo f").expectFile("f", ""), "failed", "file f is a FIFO, not a regular file"],
  [sh("mkfifo f").expectFile("f"), "failed", "file f is a FIFO, not a regular file"],
  [sh("mkdir f").expectFile("f"), "failed", "file f is a directory, not a regular file"],
  [sh("ln -s /dev/zero f").expectFile("f", not("")), "failed", "file f is a device, not a regular file"],
  [sh("ln -s f f").expectFile("f", ""), "failed", "file f leads into a loop of symlinks"],
  [sh("ln -s no f").expectFile("f"), "failed", /^file f is a symlink to nothing/],
  [
    sh("dd of=f bs=1 seek=8000000000 count=0").expectFile("f", not("")),
    "failed",
    /larger than the limit .*--max-output/,
  ],
  [sh(":").expectNoFile("f"), "passed", "nothing is at f"],
  [sh("touch f").expectNoFile("f/g"), "passed", "nothing is at f/g"],
  [sh("echo a >f").expectNoFile("f"), "failed", "f is a file of 2 bytes, expected nothing there"],
  [sh("ln -s no f").expectNoFile("f"), "failed", "f is a symlink, expected nothing there"],
  [sh("ln -s f f").expectNoFile("f/g"), "errored", /^cannot tell if anything is at f\/g/],
  [
    tree.expectDirectory("out", { a: "a\n", "sub/b": /b/ }),
    "passed",
    "directory out holds the 2 expected files",
  ],
  [sh("mkdir ./~; echo >./~/a").expectDirectory(".", { "./~/a": "\n" }), "passed", /1 expected file/],
  [sh(":").expectDirectory("~/", {}), "passed", "directory ~/ holds no file"],
  [
    tree.expectDirectory("out", { a: "a\n" }),
    "failed",
    "directory out has the unexpected file sub/b\nunexpected: sub/b, a file of 2 bytes with mode 0644",
  ],
  [tree.expectDirectory("out/sub", { b: "b\n", c: "" }), "failed", "directory out/sub lacks file c"],
  [
    tree.expectDirectory("out/sub", { b: /c/ }),
    "failed",
    "directory out/sub has a file that differs\nfile b does not match /c/\n  b",
  ],
  [tree.expectDirectory("out/sub", { b: () => 1 }), "errored", /file b could not be checked/],
  [tree.expectDirectory("out/a", {}), "failed", "out/a is a file of 2 bytes, not a directory"],
  [sh(":").expectDirectory("out", {}), "failed", /^directory out does not exist/],
  [
    sh("ln -s . l; mkfifo f").expectDirectory(".", { f: "" }),
    "failed",
    /unexpected file l[^]*file f is a FIFO/,
  ],
  [
    sh("touch \"$(printf 'a\\033\\377')\"").expectDirectory(".", {}),
    "failed",
    /unexpected file a‹ESC›‹0xFF›/,
  ],
  [git.expectCalls("git", 2), "passed", "git was called 2 times"],
  [
    git.expectCalls("git", 1),
    "failed",
    text("git was called 2 times, expected 1", '  git add "a b"', "  git push"),
  ],
  [
    git.expectCalls("git", [["add", "a b"], ["push"]]),
    "passed",
    "git was called 2 times, with the expected arguments",
  ],
  [
    git.expectCalls("git", [["add", "a", "b"], ["push"]]),
    "failed",
    /other arguments[^]*- git add a b\n[^]*\+ git add "a b"/,
  ],
  [git.expectCalls("git", (calls) => calls.pop()[0] === "push").expectCalls("git", 2), "passed", /2 times/],
  [
    git.expectCalls("git", (calls) => calls.length < 2),
    "failed",
    /^git was called 2 times, which does not satisfy[^]*git push/,
  ],
  [
    same("echo a; echo b >f", "echo b >f; echo a; echo noise >&2"),
    "passed",
    "stdout, exit code and files are the same as with sh",
  ],
  [
    same("echo a", "echo b"),
    "failed",
    /^differs from sh in stdout\nstdout differs at line 1\n- expected\n\+ received\n- b\n\+ a$/,
  ],
  [same("exit 1", "exit 1"), "failed", "exit code is 1, expected 0"],
  [same("exit 1", "exit 1", { anyExit: true }), "passed", /the same/],
  [
    same("exit 1", "exit 2", { anyExit: true }),
    "failed",
    "differs from sh in exit\nexit code is 1, but sh exits with 2",
  ],
  [
    same("kill -ABRT $$", ":", { anyExit: true }),
    "failed",
    /^killed by SIGABRT \(aborted\), expected to exit/,
  ],
  [same("echo a >f", "echo b >f"), "failed", /^differs from sh in files\nf differs at line 1/],
  [
    same("touch f", "touch g"),
    "failed",
    /f is a file, but sh leaves nothing there\ng is missing, but sh leaves a file/,
  ],
  [same("touch f", "touch f; chmod +x f"), "failed", /f is a file, but sh leaves an executable file/],
  [
    same("ln -s a f; mkfifo p", "ln -s b f; mkfifo p"),
    "failed",
    /files\nf is a symlink to "a", but sh leaves a symlink to "b"$/,
  ],
  [same("dd of=f bs=1 seek=8000000000 count=0", ":"), "errored", /more than 1 GiB/],
  [same(":", "kill -SEGV $$"), "errored", /^the reference sh was killed by SIGSEGV/],
  [same(":", "sleep 60").withTimeout(1000), "errored", /^the reference sh timed out after 1000 ms/],
])("case %#", (builder, status, message) => says(builder, status, message));

test("a screen is matched as a stream is", async () => {
  const draws = sh("printf 'old\\rnew'").withTerminal();
  await says(draws.expectScreen("new\n"), "passed", 'screen is "new\\n"');
  expect((await judged(draws.expectScreen(contains("old")))).message).toBe(
    'screen does not contain "old"\n  new',
  );
});
