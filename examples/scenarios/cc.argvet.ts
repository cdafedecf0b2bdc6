import { inDir, scenario, suite, test } from "argvet";

const hello =
  '#include <stdio.h>\nint main(int count, char **words) { printf("hello, %s\\n", words[1]); return count; }\n';

export default suite(
  "cc",
  "cc",
  [
    scenario("compiles a program that runs", [
      test().withFiles({ "hello.c": hello }).withArgs("-Wall", "hello.c", "-o", "hello").expectStderr(""),
      test().withProgram(inDir("hello")).withArgs("world").expectStdout("hello, world\n").expectExit(2),
    ]),
  ],
  { requires: ["cc"] },
);
