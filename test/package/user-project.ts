// A user's project: a Node program with a dependency, and tests that need each of argvet's own dependencies and peers.

/** A package that publishes a contract, as JavaScript with declarations that tsc writes. */
export const CONTRACT_PACKAGE = {
  "package.json": JSON.stringify({
    name: "greet-contract",
    version: "1.0.0",
    type: "module",
    exports: "./index.js",
    files: ["index.js", "index.d.ts"],
    peerDependencies: { argvet: "*" },
  }),
  "index.ts": `import { program } from "argvet";
    export const echo = program("echo", { options: { "-n": "flag" } });`,
};

export const PLAIN_FILES = {
  "greet.js": 'import pc from "picocolors"; console.log(pc.createColors(false).bold("héllo"));',
  "greet.argvet.ts": `import { snapshot, suite, test } from "argvet";
    export default suite("greet", ["node", "./greet.js"], [
      test("finds its dependency").expectStdout("héllo\\n").expectStderr(""),
      test("on a terminal").withTerminal().expectScreen(snapshot("héllo\\n")),
    ]);`,
};

export const FILES = {
  ...PLAIN_FILES,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      lib: ["es2023"],
      types: ["node", "vitest/globals", "./word.d.ts"],
    },
    include: ["*.argvet.ts"],
  }),
  "word.d.ts": "type Word = string;",
  "echo.argvet.ts": `import { suite } from "argvet";
    import { property } from "argvet/property";
    import * as fc from "fast-check";
    import { echo } from "greet-contract";
    export type Globals = [NodeJS.Platform, typeof expect, Word];
    fc.configureGlobal({ numRuns: 5 });
    export default suite("echo", echo, [
      echo.test("leaves the newline out").withArgs("-n", "a").expectStdout("a"),
      property("prints a number", fc.nat(), (n) => echo.test("n").withArgs(\`\${n}\`).expectStdout(\`\${n}\\n\`)),
    ]);`,
  "greet.test.js": `import { describeSuites } from "argvet/vitest";
    import greet from "./greet.argvet.ts";
    describeSuites(greet);`,
};

/** Only the compiler can find this mistake, as nothing calls the function. */
export const MISSPELT = `import { echo } from "greet-contract";
export const later = () => echo.test("t").withArgs("--nope");
export { default } from "./greet.argvet.js";`;

export const FAILING = `import { snapshot, suite, test } from "argvet";
  import { property } from "argvet/property";
  import * as fc from "fast-check";
  export default suite("wrong", "echo", [
    test("wide").withArgs("日本").withTerminal().expectScreen("日本語\\n"),
    test("new").withArgs("written").expectStdout(snapshot()),
    property("small", fc.integer({ min: 5, max: 1e6 }), (n) => test("n").withArgs(\`\${n}\`).expectStdout(/^.\\n$/)),
  ]);`;
