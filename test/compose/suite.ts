// The suite of a composition. The command and vitest load this file too.
import { statSync } from "node:fs";
import { join } from "node:path";
import {
  contains,
  each,
  golden,
  normalized,
  scenario,
  service,
  snapshot,
  suite,
  test,
  transcript,
} from "argvet";
import { property } from "argvet/property";
import fc from "fast-check";

export const TARGET = "target";

/** What the program shows for a word, on its streams or on the screen. */
export function expectedText({ input }, word) {
  const prompt = { stdin: "", dialogue: "word? ", terminal: `word? ${word}\n` }[input];
  return `${prompt}got ${word}\ndone\n`;
}

/** A transcript that checks all that the program does. */
export function writeTranscript({ kind }, dir) {
  const session = `$ echo 1 | STATE=${dir}/scratch/state tool\ngot 1\ndone\n$ ls\nout\n`;
  return kind === "cram" ? session.replace(/^(?=.)/gm, "  ") : `\`\`\`console\n${session}\`\`\`\n`;
}

/** `dir` holds the programs, the fixture and the golden files. `variant` is "sound" or "faulty". */
export function buildSuite(given, dir, variant, loadedSnapshot) {
  const it = { ...given, loadedSnapshot };
  const written = join(dir, it.replace ? "written" : it.slip === "misnamed" ? "bin/tool" : variant);
  const plain = test().withStdin("1\n").expectStdout("got 1\ndone\n");
  const others = Array.from({ length: it.others }, (_, n) => plain.withName(`other ${n}`));
  if (it.slip === "conflict") {
    others.push(
      test("rival")
        .withStdin("9\n")
        .expectStdout(golden(join(dir, "golden/shown"))),
    );
  }
  const hooks = Object.fromEntries(it.hooks.map((name) => [name, async () => {}]));
  if (it.slip === "hook") hooks[it.brokenHook] = () => Promise.reject(new Error("planted"));
  return suite("tool", written, [...others, buildTarget(it, dir, plain)], {
    ...hooks,
    retries: it.retries,
    requires: it.direct ? ["sh"] : undefined,
  });
}

function buildTarget(it, dir, plain) {
  const options = { failing: it.failing === "test" && "known" };
  const step = buildStep(it, dir, "1");
  const later = it.failing === "laterStep" ? plain.without("stdout").expectExit(9).failing("known") : plain;
  switch (it.kind) {
    case "single":
      return (options.failing ? step.failing("known") : step).withName(TARGET);
    case "cram":
    case "markdown": {
      const path = join(dir, it.kind === "cram" ? "golden/shown.t" : "golden/shown.md");
      // A row gives it the name by which the drivers find it.
      return each("file", { [TARGET]: path }, () => transcript(path, { ...options, as: "tool" }));
    }
    case "step":
      return scenario(TARGET, [plain, step, later], options);
    case "computedStep":
      return scenario(TARGET, [it.direct ? async () => step : () => step, later], options);
    case "helperStep":
      return scenario(TARGET, [step.withProgram("sh"), later], options);
    case "service": {
      const server = step.withEnv({ SERVE: "1" }).withFiles(it.slip === "ready" ? { ready: "" } : {});
      return scenario(TARGET, [service(server, { ready: { file: "ready" } }), plain], options);
    }
    default:
      return property(TARGET, fc.noBias(fc.nat(5)), (word) => buildStep(it, dir, `${word}`), {
        ...options,
        runs: 3,
      });
  }
}

function awaitPrompt({ direct, input }) {
  if (!direct) return { wait: "word? " };
  return input === "terminal" ? { screen: contains("word?") } : { wait: "word? ", on: "stdout" };
}

/** The step in which the fault shows. It checks all that the program does. */
function buildStep(it, dir, word) {
  let step = test()
    .withEnv({ STATE: join(dir, "scratch/state") })
    .withFilesFrom(join(dir, "fixture"));
  if (it.input === "stdin") step = step.withStdin(`${word}\n`);
  else step = step.withEnv({ ASK: "1" }).withDialogue(awaitPrompt(it), { send: `${word}\n` });
  if (it.input === "terminal") step = step.withTerminal();
  if (it.stub)
    step = step
      .withEnv({ CALL: "1" })
      .withStub(
        "helper",
        it.direct
          ? [
              { args: ["never"], exit: 1 },
              { args: [word], stdin: `${word}\n`, times: 1 },
            ]
          : {},
      )
      .expectCalls("helper", [[word]]);
  if (it.stub === "interpreter") step = step.withStub("sh");

  const stored =
    it.output === "snapshot"
      ? (it.loadedSnapshot ?? snapshot(expectedText(it, word)))
      : golden(join(dir, "golden/shown"), { like: it.output === "like" });
  const inner = it.output === "exact" ? expectedText(it, word) : stored;
  const matcher = it.direct ? normalized((text) => text.replace(/ +/g, " "), inner) : inner;
  if (it.output === "sameAs")
    step = step.expectSameAs(join(dir, "reference"), {
      also: it.direct ? ["stderr", "mode", "mtime", "links"] : [],
    });
  else step = it.input === "terminal" ? step.expectScreen(matcher) : step.expectStdout(matcher);

  if (it.slip === "rejection")
    step = step.expectNoThrow("rejects", () => void Promise.reject(new Error("planted")));
  if (it.slip === "cwd") return step.withCwd(join(dir, "scratch")).expectNoFile("stray");
  if (it.direct) {
    const empty = { directory: true, mode: 0o700, mtime: new Date(0) };
    return step
      .withFiles({ "kept/a": "", "kept/b": { hardlink: "kept/a" }, "kept/empty": empty })
      .expectDirectory("kept", { a: "", b: { hardlink: "kept/a" }, empty })
      .expectEntry("out", { mode: 0o644 })
      .expectNoFile("stray");
  }
  const isReadable = (outcome) =>
    ((statSync(join(outcome.dir, "out"), { throwIfNoEntry: false })?.mode ?? 0) & 0o777) === 0o644;
  return step.expectNoFile("stray").expectThat("the umask is 022", isReadable);
}
