import { accessSync, constants, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Calls, Inputs, StubAnswerSpec } from "../../../define/spec.js";
import { type Check, errored, failed } from "../../../judge/check.js";
import { formatCall } from "../../../judge/expectations/calls.js";
import { errorMessage } from "../../../shared/errors.js";
import { readOrEmpty } from "../../../shared/paths.js";
import { indent, listSome, pluralize, showName } from "../../../shared/text/show.js";
import type { Attempt } from "../../context.js";
import { readData } from "../../sandbox/data.js";
import { makeExtraDirectory } from "../../sandbox/sandbox.js";
import { outputLimit } from "../../schedule/limits.js";
import { InputJudge } from "./input-judge.js";
import { writeNodeStub, writeShellStub } from "./scripts.js";

export interface Stubs {
  /** Goes first on `PATH`. */
  readonly bin: string;
  calls(command: string): Calls;
  /** Reports the calls that no answer fitted, and the matchers that broke, since it was last asked. */
  takeFaults(): Check[];
}

/** Writes a step's fake commands. */
export function writeStubs(stubs: Inputs["stubs"], attempt: Attempt): Stubs | undefined {
  if (Object.keys(stubs).length === 0) return undefined;
  const root = makeExtraDirectory(attempt.sandbox, "stubs");
  const bin = join(root, "bin");
  mkdirSync(bin);
  const written = new Map(
    Object.entries(stubs).map(([command, stub]) => [
      command,
      new Stub(command, [stub].flat(), bin, join(root, `of-${command}`), attempt),
    ]),
  );
  return {
    bin,
    calls: (command) =>
      written
        .get(command)
        ?.readCalls()
        .map(({ args }) => args) ?? [],
    takeFaults: () => [...written.values()].flatMap((stub) => stub.takeFaults()),
  };
}

/** A search of `PATH` would pass over the file without a word, and find the real command. */
export function refuseUnusable(bin: string, command: string, role: string): void {
  try {
    if (bin.includes(delimiter)) throw new Error(`PATH cannot hold a name with '${delimiter}'`);
    accessSync(join(bin, command), constants.X_OK);
  } catch (error) {
    throw new Error(
      `${role} '${command}' could not be run from ${bin} (${errorMessage(error)}): set TMPDIR to another directory`,
      { cause: error },
    );
  }
}

class Stub {
  readonly #name: string;
  readonly #answers: readonly StubAnswerSpec[];
  readonly #record: string;
  readonly #judge: InputJudge | undefined;
  #reported = 0;

  constructor(
    command: string,
    answers: readonly StubAnswerSpec[],
    bin: string,
    record: string,
    attempt: Attempt,
  ) {
    this.#name = showName(command);
    this.#answers = answers;
    this.#record = record;
    mkdirSync(record);
    for (const [at, { stdout, stderr }] of answers.entries()) {
      writeFileSync(join(record, `${at}.stdout`), readData(stdout));
      writeFileSync(join(record, `${at}.stderr`), readData(stderr));
    }
    writeFileSync(join(bin, command), writeShellStub(record, answers), { mode: 0o755 });
    refuseUnusable(bin, command, "the stub");
    const readsInput = answers.some(({ stdin }) => stdin);
    if (process.platform === "win32") {
      if (readsInput) throw new Error("on Windows a stub cannot match its stdin: skip the test here");
      writeFileSync(join(record, "stub.cjs"), writeNodeStub(answers));
      const quoted = [process.execPath, join(record, "stub.cjs")].map(
        (path) => `"${path.replaceAll("%", "%%")}"`,
      );
      writeFileSync(join(bin, `${command}.cmd`), `@${quoted.join(" ")} %*\r\n`);
    }
    if (!readsInput) return;
    const { sandbox, timeoutMs, run } = attempt;
    this.#judge = new InputJudge(record, answers, {
      dir: sandbox.dir,
      timeoutMs,
      maxOutput: outputLimit(run.settings),
      neverUpdated: true,
    });
    attempt.cleanUps.push(this.#judge.close);
  }

  readCalls(): { id: string; args: string[] }[] {
    // A process id can come round again, and its file then holds several calls.
    const unread = new Map<string, string[]>();
    return this.#readIds("order").map((id) => {
      const words = unread.get(id) ?? readFileSync(join(this.#record, id), "utf8").split("\0");
      unread.set(id, words);
      return { id, args: words.splice(0, Number(words.shift())) };
    });
  }

  takeFaults(): Check[] {
    const ids = this.#readIds("unanswered").slice(this.#reported);
    this.#reported += ids.length;
    const misfits = this.#judge?.misfits;
    const broken = [...(misfits?.values() ?? [])].find((check) => check.errored);
    const faults = broken ? [errored("calls", `the stub ${this.#name}: ${broken.message}`)] : [];
    if (ids.length > 0) {
      const calls = new Map(this.readCalls().map(({ id, args }) => [id, args]));
      const detail = listSome(ids, (id) => this.#explainUnanswered(id, calls.get(id) ?? []), 3);
      faults.push(
        failed(
          "calls",
          `no answer of the stub ${this.#name} fits ${pluralize(ids.length, "call")}\n${detail}`,
        ),
      );
    }
    misfits?.clear();
    return faults;
  }

  #explainUnanswered(id: string, call: readonly string[]): string {
    const reasons = this.#answers.map(({ args = [], times = 0 }, at) => {
      if (args.some((word, place) => word !== call[place]))
        return `answer ${at + 1} is for ${formatCall(args)}`;
      const misfit = this.#judge?.misfits.get(`${id} ${at}`);
      return `answer ${at + 1}${misfit ? `: ${misfit.message}` : ` is used up after ${pluralize(times, "call")}`}`;
    });
    return [`${this.#name} ${formatCall(call)}`.trimEnd(), ...reasons.slice(0, 10).map(indent)].join("\n");
  }

  #readIds(list: string): string[] {
    return readOrEmpty(join(this.#record, list)).match(/\d+/g) ?? [];
  }
}
