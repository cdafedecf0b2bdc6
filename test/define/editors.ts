// The two language services, behind one set of questions. TypeScript 7 has no API but its language server.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript-5";
import { onTestFinished } from "vitest";
import { root } from "../support/command.js";
import { OPTIONS } from "./compilers.js";

type Position = { line: number; character: number };

export const EDITORS = [
  { version: "7", open: openServer },
  { version: "5.9", open: openService },
];

async function openService(url: URL, text: string) {
  const file = fileURLToPath(url);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, ".").options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const offset = ({ line, character }: Position) => source.getPositionOfLineAndCharacter(line, character);
  return {
    completions: async (at: Position) =>
      service.getCompletionsAtPosition(file, offset(at), {})?.entries.map(({ name }) => name) ?? [],
    hover: async (at: Position) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, offset(at))?.displayParts),
    parameters: async (at: Position) =>
      service
        .getSignatureHelpItems(file, offset(at), {})
        ?.items[0]?.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts)),
  };
}

async function openServer(url: URL, text: string) {
  const server = spawn(
    process.execPath,
    [join(root, "node_modules/typescript/bin/tsc"), "--lsp", "--stdio"],
    { stdio: ["pipe", "pipe", "ignore"] },
  );
  const closed = new Promise((resolve) => server.on("close", resolve));
  onTestFinished(async () => {
    server.stdin.end();
    await closed;
  });
  const send = (message: object) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const waiting: ((result: any) => void)[] = [];
  const ask = (method: string, params: object) =>
    new Promise<any>((resolve) => send({ id: waiting.push(resolve), method, params }));

  let unread = Buffer.alloc(0);
  server.stdout.on("data", (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    for (;;) {
      const head = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 64));
      const end = head ? head[0].length + Number(head[1]) : Infinity;
      if (!head || end > unread.length) return;
      const { id, method, result } = JSON.parse(unread.toString("utf8", head[0].length, end));
      unread = unread.subarray(end);
      if (method === undefined) waiting[id - 1]?.(result);
      else if (id !== undefined) send({ id, result: null });
    }
  });

  await ask("initialize", { processId: process.pid, rootUri: new URL(".", url).href, capabilities: {} });
  send({ method: "initialized", params: {} });
  const textDocument = { uri: url.href };
  send({
    method: "textDocument/didOpen",
    params: { textDocument: { ...textDocument, languageId: "typescript", version: 1, text } },
  });
  return {
    completions: async (position: Position): Promise<string[]> =>
      (await ask("textDocument/completion", { textDocument, position }))?.items.map(
        ({ label }: { label: string }) => label,
      ) ?? [],
    hover: async (position: Position): Promise<string> =>
      (await ask("textDocument/hover", { textDocument, position })).contents.value,
    parameters: async (position: Position): Promise<string[] | undefined> =>
      (await ask("textDocument/signatureHelp", { textDocument, position }))?.signatures[0].parameters.map(
        ({ label }: { label: string }) => label,
      ),
  };
}
