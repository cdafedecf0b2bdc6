import { readFileSync, statSync } from "node:fs";
import { errorMessage } from "../../shared/errors.js";
import { loadedTexts } from "../../shared/source.js";
import { decodeText, EncodingError } from "../../shared/text/decode.js";
import { PlanError } from "../problem.js";

export function readSource(file: string): string {
  try {
    // Reading a pipe could wait for ever.
    if (!statSync(file).isFile()) throw new Error("it is not a regular file");
    const text = decodeText(readFileSync(file));
    if (!loadedTexts.has(file)) loadedTexts.set(file, text);
    return text;
  } catch (error) {
    if (error instanceof EncodingError)
      throw new PlanError(error.message, { file, line: error.line, column: 1 });
    throw new PlanError(`cannot read the file (${errorMessage(error)})`, { file });
  }
}

export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = errorMessage(error);
    const offset = /at position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n").length;
    throw new PlanError(`not valid JSON: ${message}`, { file, ...(line && { line }) });
  }
}
