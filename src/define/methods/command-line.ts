import type { Change, Methods } from "../draft.js";
import { refuse } from "../mistake.js";
import { programOf } from "../program-spec.js";
import { ARGS_AGAIN, wordOf } from "../rules/words.js";
import type { Source } from "../source.js";
import type { ArgSpec } from "../spec.js";

export const commandLine: Methods = {
  withArgs(here, ...words) {
    const add = adding(here, words, false);
    return (draft) => (draft.args.length > 0 ? refuse(ARGS_AGAIN) : add(draft));
  },
  addArgs: (here, ...words) => adding(here, words, false),
  withUncheckedArgs: (here, ...words) => adding(here, words, true),
  withProgram(here, value) {
    const program = programOf(value, here);
    return (draft) => ({ ...draft, program });
  },
};

function adding(here: () => Source, words: readonly unknown[], unchecked: boolean): Change {
  const args = words.map((value): ArgSpec => {
    const word = wordOf("an argument", value);
    // Only a word with a slash can be a wrong path, and finding the caller's file is costly.
    return { word, file: typeof value === "string" && /[\\/]/.test(value) ? here().file : "", unchecked };
  });
  return (draft) => ({ ...draft, args: [...draft.args, ...args] });
}
