// Snapshots and transcripts before `--update` has written them.
const COMMANDS = [
  String.raw`printf 'one\n  two \n\n'`,
  String.raw`printf 'a\r\n\377\033[1m \140 $%s [BYTE:41] [NO-EOL] é\nno newline' '{x}'`,
  String.raw`printf '...\n[..] (re)\n$ prompt\n[3]\n'`,
];

export const UNWRITTEN_TEXTS = {
  "texts/texts.argvet.ts": `import { snapshot, suite, test, transcript } from "argvet";

export default suite("texts", "sh", [
${COMMANDS.map((command, at) => `  test("${at}").withArgs("-c", ${JSON.stringify(command)}).expectStdout(snapshot()),`).join("\n")}
  transcript("./session.t"),
  transcript("./session.md"),
]);
`,
  "texts/session.t": `${COMMANDS.map((command) => `  $ ${command}\n`).join("")}  $ false\n`,
  "texts/session.md": `\`\`\`console\n${COMMANDS.map((command) => `$ ${command}\n`).join("")}$ false\n\`\`\`\n`,
};
