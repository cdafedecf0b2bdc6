import { MistakeError } from "../shared/mistake-error.js";
import { callerSource, type Source } from "../shared/source.js";
import { noteMade } from "./unused.js";

/** A broken rule on its way out to the public call, which knows where the user wrote it. */
class Refusal extends Error {
  override readonly name = "argvet.Refusal";
  source: Source | undefined;
}

/** Runs the body of the public function `entry`, and turns a broken rule into a mistake at its caller. */
export function catchMistakes<Value>(
  entry: (...args: never[]) => unknown,
  body: (here: () => Source) => Value,
): Value {
  let source: Source | undefined;
  const here = (): Source => (source ??= callerSource(entry));
  try {
    const made = body(here);
    noteMade(made, entry);
    return made;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const mistake = new MistakeError(error.message, error.source ?? here());
    Error.captureStackTrace(mistake, entry);
    throw mistake;
  }
}

/** Reports a rule that `body` breaks at `source`: for a member, which has a place of its own. */
export function reportAt<Value>(source: Source, body: () => Value): Value {
  try {
    return body();
  } catch (error) {
    if (isRefusal(error)) error.source ??= source;
    throw error;
  }
}

/** As `catchMistakes`, for what is defined while a test runs, when no public call is on the stack. */
export function catchMistakesAt<Value>(source: Source, body: () => Value): Value {
  return catchMistakes(catchMistakesAt, () => reportAt(source, body));
}

export function refuse(sentence: string): never {
  throw new Refusal(sentence);
}

/** A refusal is known by its name, as a preset's rules may be those of a second copy of argvet. */
function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "argvet.Refusal";
}
