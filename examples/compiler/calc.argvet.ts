// To add a test, put a file in programs/ and run `argvet --update` to write its golden file.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { golden, group, like, suite, test } from "argvet";

const here = import.meta.dirname;
const programs = (extension: string) =>
  readdirSync(join(here, "programs")).filter((name) => name.endsWith(extension));
const compiling = (name: string) => test(name).withFilesFrom("./programs").withArgs(name, "-o", "out.s");

export default suite(
  "calc",
  "./build/calc",
  [
    group(
      "compiles",
      programs(".calc").map((name) => compiling(name).expectFile("out.s", golden(`./golden/${name}.s`))),
    ),
    group(
      "refuses",
      programs(".bad").map((name) =>
        compiling(name)
          .expectExit(1)
          .expectStderr(golden(`./golden/${name}.txt`))
          .expectNoFile("out.s"),
      ),
    ),
    test("says how it is used").expectExit(2).expectStderr(like("usage: calc [..]\n")),
  ],
  {
    requires: ["cc"],
    beforeAll: () => {
      mkdirSync(join(here, "build"), { recursive: true });
      execFileSync("cc", ["calc.c", "-o", "build/calc"], { cwd: here });
    },
  },
);
