import { expect, test } from "vitest";
import { platformVariables } from "../../src/engine/platform-variables.js";
import { windowsCommand } from "../../src/engine/portable/windows.js";

const command = (file: string, ...args: string[]) => windowsCommand({ file, argv0: "tool", args });

test("an executable is started as it is", () => {
  expect(command("C:\\tool.exe", "a&b\n")).toEqual({ file: "C:\\tool.exe", argv0: "tool", args: ["a&b\n"] });
});

test.each([
  ["plain-1.txt", "plain-1.txt"],
  ["", '""'],
  ["a & b", '"a & b"'],
  ['a"&b', '"a""&b"'],
  ['a\\"b', '"a\\\\""b"'],
  ["a b\\", '"a b\\\\"'],
  ["%OS%", '"%%cd:~,%OS%%cd:~,%"'],
])("a batch file gets %j as %s", (word, quoted) => {
  const { file, args, verbatim } = command("C:\\my dir\\tool.CMD", word);
  expect([file.slice(-7), args.at(-1), verbatim]).toEqual([
    "cmd.exe",
    `""C:\\my dir\\tool.CMD" ${quoted}"`,
    true,
  ]);
});

test("a line break, which cmd.exe would cut at, is refused", () => {
  expect(() => command("tool.bat", "a\nb")).toThrow("line break");
});

test("each platform keeps only the variables that it needs", () => {
  const env = { SystemRoot: "C:\\Windows", PATHEXT: ".EXE", SDKROOT: "/sdk", TOKEN: "x", windir: undefined };
  expect(platformVariables(env, "win32")).toEqual({ SystemRoot: "C:\\Windows", PATHEXT: ".EXE" });
  expect(platformVariables(env, "darwin")).toEqual({ SDKROOT: "/sdk" });
  expect(platformVariables(env, "linux")).toEqual({});
});
