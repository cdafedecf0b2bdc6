import { chmodSync, closeSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../src/engine/executable/find-program.js";
import { hasRegisteredFormat } from "../../src/engine/portable/binfmt.js";
import { scratch } from "../support/scratch.js";
import { ENGINES, useEngine } from "./support.js";

const binary = readFileSync("/bin/true");

function patched(at: number, bytes: string) {
  const copy = Buffer.from(binary);
  copy.write(bytes, at, "latin1");
  return copy;
}

function executable(content: string | Uint8Array) {
  const file = join(scratch(), "program");
  writeFileSync(file, content, { mode: 0o755 });
  return file;
}

describe.each(ENGINES)("%s", (name) => {
  const { sh } = useEngine(name);

  test.each([
    ["a script without #!", "echo hi\n", "it is a script without a #! line. Start it with one"],
    ["an empty file", "", "it is an empty file"],
    ["CRLF", "#!/bin/sh\r\necho hi\r\n", "its #! line ends in a carriage return"],
    ["a byte order mark", "\uFEFF#!/bin/sh\n", "a byte order mark comes before its #! line"],
    ["a bare #!", "#!\necho hi\n", "names no interpreter"],
    ["a missing interpreter", "#! /no/such -x\n", "the interpreter /no/such, which does not exist"],
    ["a directory as interpreter", "#!/usr\n", "the interpreter /usr, which cannot start: it is a directory"],
    ["a binary for another machine", patched(18, "\x4b\0"), "it is a binary for another machine"],
    ["an object file", patched(16, "\x01\0"), "it is an object or core file"],
    ["half a binary", binary.subarray(0, 100), "it is a damaged or incomplete binary"],
    ["a missing loader", patched(binary.indexOf("/lib"), "/nop"), "it needs the loader /nop"],
    ["unknown bytes", Buffer.from([1, 0, 2, 0]), "it is not in a format that this system runs"],
  ])("%s", async (_, content, cause) => {
    await expect(sh("", { file: executable(content) })).rejects.toThrow(cause);
  });

  test("a path that leads to no program", async () => {
    const dir = scratch({ plain: "text" });
    symlinkSync("nowhere", join(dir, "dangling"));
    symlinkSync("loop", join(dir, "loop"));
    const causes = {
      missing: "there is no such file",
      "plain/below": "there is no such file",
      plain: "it is not executable. Make it so with chmod +x",
      ".": "it is a directory",
      dangling: "it is a symbolic link to nothing",
      loop: "its symbolic links form a loop",
    };
    for (const [path, cause] of Object.entries(causes)) {
      const file = join(dir, path);
      await expect(sh("", { file })).rejects.toThrow(`cannot start ${file}: ${cause}`);
      expect(() => findProgram(file, "")).toThrow(`cannot start ${file}: ${cause}`);
    }
  });

  test("a script that is its own interpreter", async () => {
    const file = executable("");
    writeFileSync(file, `#!${file}\n`);
    await expect(sh("", { file })).rejects.toThrow("too many scripts name each other");
  });

  test("a working directory that is missing, or a file", async () => {
    await expect(sh("true", { cwd: "/no/such" })).rejects.toThrow(
      "working directory /no/such does not exist",
    );
    await expect(sh("true", { cwd: "/bin/sh" })).rejects.toThrow(
      "working directory /bin/sh is not a directory",
    );
  });

  test("an argument list that is too long", async () => {
    const cause = "the argument list is too long";
    await expect(sh("x".repeat(3 << 20))).rejects.toThrow(cause);
    await expect(sh("", { args: Array(100).fill("x".repeat(100_000)) })).rejects.toThrow(cause);
    expect((await sh("echo next")).stdout).toBe("next\n");
  });

  test("NUL is refused, not cut off", async () => {
    await expect(sh("true\0false")).rejects.toThrow("NUL");
    await expect(sh("true", { env: { A: "\0" } })).rejects.toThrow("NUL");
  });

  test("a file that is open for writing is waited for, but not for ever", async () => {
    const file = executable("#!/bin/sh\necho ran\n");
    const brief = openSync(file, "r+");
    const ending = sh("", { file });
    setTimeout(() => closeSync(brief), 30);
    expect((await ending).stdout).toBe("ran\n");

    const lasting = openSync(file, "r+");
    onTestFinished(() => closeSync(lasting));
    const refusals = Array.from({ length: 200 }, () => sh("", { file }).catch((error) => error.message));
    for (const message of await Promise.all(refusals))
      expect(message).toContain("it is still open for writing");
  });

  test("200 scripts that are written and run at once", async () => {
    const dir = scratch();
    const runs = Array.from({ length: 200 }, async (_, index) => {
      const file = join(dir, `${index}`);
      await writeFile(file, `#!/bin/sh\necho ${index}\n`, { mode: 0o755 });
      return Number((await sh("", { file })).stdout);
    });
    expect(await Promise.all(runs)).toEqual([...runs.keys()]);
  });
});

describe("findProgram", () => {
  test("takes the first that can run", () => {
    const dir = scratch({ "a/tool/x": "", "b/tool": "text", "c/tool": "#!/bin/sh", "d/tool": "#!/bin/sh" });
    const path = ["none", "a", "b", "c", "d"].map((name) => join(dir, name)).join(":");
    expect(findProgram("tool", path)).toBe(join(dir, "c/tool"));
    for (const name of ["c", "d"]) chmodSync(join(dir, name, "tool"), 0o644);
    expect(() => findProgram("tool", join(dir, "c"))).toThrow("c/tool: it is not executable");
  });

  test("says what to do when there is none", () => {
    expect(() => findProgram("no-such", "/bin")).toThrow("no such program on PATH. Install it");
    expect(() => findProgram("ls -l", "/bin")).toThrow('give its words apart, as in ["ls","-l"]');
  });
});

test("a format that the kernel was told of is recognised by its bytes or its extension", () => {
  const registry = scratch({
    status: "enabled\n",
    magic: "enabled\ninterpreter /x\nflags: \noffset 1\nmagic 4240\nmask fff0\n",
    extension: "enabled\ninterpreter /x\nflags: \nextension .jar\n",
    off: "disabled\ninterpreter /x\nflags: \noffset 0\nmagic 4d5a\n",
  });
  const files = { match: "ABC", other: "ACC", "a.jar": "PK", "a.exe": "MZ" };
  const dir = scratch(files);
  expect(Object.keys(files).filter((name) => hasRegisteredFormat(join(dir, name), registry))).toEqual([
    "match",
    "a.jar",
  ]);
});
