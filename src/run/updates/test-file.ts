// Writes snapshots into the source of a test file.
import { readFileSync } from "node:fs";
import type { CallExpression, Expression, SpreadElement } from "oxc-parser";
import type { SnapshotUpdate } from "../../judge/evidence.js";
import { writeSnapshot } from "../../judge/matchers/snapshot/format.js";
import { parseSource, visit } from "../../plan/discarded/parse-source.js";
import { orUndefined } from "../../shared/errors.js";
import { showPath } from "../../shared/paths.js";
import { loadedTexts } from "../../shared/source.js";
import { decodeText, encodeLike } from "../../shared/text/decode.js";
import { pluralize } from "../../shared/text/show.js";
import { replaceSource } from "./write.js";
import MagicString from "magic-string";

/** A file as it was loaded, and its calls. */
export class TestFile {
  readonly #path: string;
  readonly #text: string | undefined;
  readonly #bytes: Buffer | undefined;
  readonly #lineStarts: readonly number[];
  /** Each call, under the offsets at which a stack trace may place it. */
  readonly #calls = new Map<number, CallExpression>();
  #quote: string | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#bytes = orUndefined(() => readFileSync(path));
    this.#text = loadedTexts.get(path);
    const { program, lineStarts } = parseSource(path, this.#text ?? "");
    this.#lineStarts = lineStarts;
    visit(program, {
      // An inner call is visited later, and so wins the offset that it shares with the call around it.
      CallExpression: (call) => {
        const { callee } = call;
        const name = callee.type === "MemberExpression" ? callee.property : callee;
        for (const offset of [callee.start, name.start, callee.end]) this.#calls.set(offset, call);
      },
      Literal: ({ raw }) => void (this.#quote ??= /^["']/.exec(raw ?? "")?.[0]),
    });
  }

  /** Why this snapshot cannot be written, with the cure. */
  findFault(snapshot: SnapshotUpdate): string | undefined {
    if (this.#text === undefined)
      return "it is in an installed package, or another file that argvet did not load: use golden(path) there";
    if (orUndefined(() => this.#bytes && decodeText(this.#bytes)) !== this.#text)
      return "its file has changed since it was loaded: run again";
    if (this.#findCall(snapshot)) return undefined;
    return "its text is not one literal in the call: write snapshot() there, or correct the text by hand";
  }

  /** Replaces the file with one that holds these snapshots, and gives the notice. None of them may have a fault. */
  write(snapshots: readonly SnapshotUpdate[]): string {
    const [text = "", stored = Buffer.alloc(0)] = [this.#text, this.#bytes];
    const edited = new MagicString(text);
    const indentsByTab = /^\t/m.test(text);
    for (const snapshot of snapshots) {
      const call = this.#findCall(snapshot);
      if (!call) throw new Error(`no call of snapshot is at ${this.#path}:${snapshot.source.line}`);
      const lineStart = this.#lineStarts[snapshot.source.line - 1] ?? 0;
      const indentation = /^[ \t]*/.exec(text.slice(lineStart, call.end))?.[0] ?? "";
      const literal = writeSnapshot(snapshot.bytes, {
        margin: indentation + ((indentation ? indentation.startsWith("\t") : indentsByTab) ? "\t" : "  "),
        lineEnd: (/\r\n?|\n/.exec(text.slice(lineStart)) ?? /\r\n?|\n/.exec(text))?.[0] ?? "\n",
        quote: this.#quote ?? '"',
      });
      const [old] = call.arguments;
      if (old) edited.update(old.start, old.end, literal);
      else edited.appendLeft(call.end - 1, literal);
    }
    replaceSource(this.#path, stored, encodeLike(stored, edited.toString()));
    return `wrote ${pluralize(snapshots.length, "snapshot")} in ${showPath(this.#path)}`;
  }

  /** The call counts only if it says just what the matcher was given, so that no other literal is ever rewritten. */
  #findCall({ source, text }: SnapshotUpdate): CallExpression | undefined {
    const call = this.#calls.get((this.#lineStarts[source.line - 1] ?? NaN) + source.column - 1);
    const [argument, extra] = call?.arguments ?? [];
    if (extra) return undefined;
    return (argument ? text !== undefined && readLiteral(argument) === text : text === undefined)
      ? call
      : undefined;
  }
}

function readLiteral(node: Expression | SpreadElement): unknown {
  if (node.type === "Literal") return node.value;
  return node.type === "TemplateLiteral" && node.expressions.length === 0
    ? node.quasis[0]?.value.cooked
    : undefined;
}
