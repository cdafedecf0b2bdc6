import { inspect } from "node:util";
import type { Problem } from "../shared/errors.js";
import { isMistake } from "../shared/mistake-error.js";
import { positionMaps, stackSources } from "../shared/source.js";
import { importPlaces, PlanError } from "./problem.js";

/** What the user's code threw, placed at the innermost of its frames that is in a file of theirs. */
export function toProblem(thrown: unknown, file?: string): Problem {
  if (isMistake(thrown)) return { message: thrown.sentence, ...thrown.source };
  if (!(thrown instanceof Error)) return { message: `threw ${inspect(thrown)}`, ...(file && { file }) };
  const lines = String(thrown.stack).split("\n");
  const frames = lines.filter((line) => positionMaps.has(stackSources(line)[0]?.file ?? ""));
  const place = importPlaces.get(thrown) ?? stackSources(frames[0] ?? "")[0] ?? (file ? { file } : {});
  if (thrown instanceof PlanError)
    return { message: thrown.message, ...(thrown.place.file ? thrown.place : place) };
  // With no place in the user's files, the whole stack is all that there is to go on.
  if (!("file" in place)) return { message: inspect(thrown) };
  const { name, message, cause } = thrown;
  const causes = cause instanceof Error ? [`caused by ${cause.name}: ${cause.message}`] : [];
  // One frame says no more than the place does.
  return {
    message: [`${name}: ${message}`, ...(frames.length > 1 ? frames : []), ...causes].join("\n"),
    ...place,
  };
}
