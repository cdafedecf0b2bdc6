import {
  type AnyBuilder,
  bytes,
  contains,
  group,
  like,
  type Member,
  normalized,
  scenario,
  snapshot,
  suite,
  test,
  transcript,
} from "argvet";

type Kind = [verdict: string, make: (name: string, n: number) => Member];

const sh = (name: string, script: string): AnyBuilder => test(name).withArgs("-c", script).expectExit(0);
const cat = (name: string): AnyBuilder => test(name).withProgram("cat");

const ordinary: Kind[] = [
  ["passed", (name, n) => cat(name).withStdin(`line ${n}\n`).expectStdout(`line ${n}\n`)],
  [
    "passed",
    (name, n) =>
      cat(name)
        .withFiles({ "a/b": `${n}` })
        .withArgs("a/b")
        .expectStdout(`${n}`),
  ],
  [
    "passed",
    (name, n) => sh(name, `echo ${n} >out; pwd`).expectFile("out", `${n}\n`).expectStdout(like("[DIR]\n")),
  ],
  ["passed", (name, n) => sh(name, `echo ${n} >&2`).expectStderr(contains(`${n}`))],
  [
    "passed",
    (name) =>
      sh(name, "git push")
        .withStub("git", {})
        .expectCalls("git", [["push"]]),
  ],
  [
    "passed",
    (name) => cat(name).withDialogue({ send: "a\n" }, { wait: "a" }, { end: true }).expectStdout("a\n"),
  ],
  ["passed", (name) => sh(name, "head -c 200000 /dev/zero").expectStdout((text) => text.length === 200_000)],
  [
    "passed",
    (name) => scenario(name, [sh("write", "echo a >f"), cat("read").withArgs("f").expectStdout("a\n")]),
  ],
  [
    "passed",
    (name) =>
      test(name)
        .withProgram("mkdir")
        .withUmask(0o077)
        .withArgs("d/e")
        .withFiles({ d: { directory: true }, link: { symlink: "d" } })
        .expectEntry("d/e", { directory: true, mode: 0o700 }),
  ],
  [
    "passed",
    (name) =>
      cat(name).withShell("echo a | cat; echo b >&2").withMergedOutput().expectStdout(snapshot("a\nb\n")),
  ],
  [
    "passed",
    (name, n) =>
      cat(name)
        .withFiles({ in: `${n}` })
        .withRedirect({ stdin: "in", stdout: "out" })
        .expectFile(
          "out",
          bytes((data) => data.length > 0),
        ),
  ],
  [
    "passed",
    (name) => sh(name, "echo a | git apply").withStub("git", [{ args: ["apply"], stdin: "a\n", times: 1 }]),
  ],
  [
    "passed",
    (name) =>
      sh(name, 'echo " $0 "')
        .withArgv0("other")
        .requires("sh")
        .expectStdout(normalized((text) => text.trim(), "other")),
  ],
  [
    "passed",
    (name) =>
      sh(name, "echo ready; read -r line")
        .withTerminal()
        .withDialogue({ screen: contains("ready") }, { send: "a\n" }),
  ],
  [
    "passed",
    (name) =>
      scenario(name, [sh("write", "echo a >f"), async () => cat("read").withArgs("f").expectStdout("a\n")]),
  ],
  ["passed", (name) => group(name, [transcript("./session.t")])],
  ["passed", (name) => group(name, [transcript("./session.md")])],
  [
    "failed",
    (name, n) =>
      cat(name)
        .withStdin(`${n}\n`)
        .expectStdout(`${n + 1}\n`),
  ],
];

const hostile: Kind[] = [
  ["failed", (name) => sh(name, "exec yes")],
  ["failed", (name) => sh(name, "yes >&2 & exec yes")],
  ["failed timedOut", (name) => sh(name, "sleep 600").withTimeout(100)],
  ["failed timedOut", (name) => sh(name, "trap '' TERM; sleep 600").withTimeout(100)],
  ["failed", (name) => sh(name, "kill -SEGV $$")],
  ["passed leaked", (name) => sh(name, "sleep 600 & echo hi").expectStdout("hi\n")],
  ["passed", (name) => sh(name, "sleep 600 >/dev/null 2>&1 &")],
  ["passed leaked", (name) => sh(name, "set -m; sleep 600 & echo hi").withProgram("bash")],
  ["passed", (name) => sh(name, "mkdir -p a/b; mkfifo a/b/c; chmod 0 a/b a")],
  ["errored", (name) => sh(name, "true").withProgram("no-such-program")],
];

export default suite(
  "soak",
  "sh",
  Array.from({ length: Number(process.env["SOAK_TESTS"]) }, (_, n) => {
    const tenth = Math.floor(n / 10);
    const [verdict, make] =
      n % 10 === 0 ? hostile[tenth % hostile.length]! : ordinary[(n - tenth) % ordinary.length]!;
    return make(`${n}: ${verdict}`, n);
  }),
);
