// Every name and text differs, so that the compiler's caches flatter nothing.
const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join(",\n");

const file = (runs, tests, prelude = "") => `import { program, suite, test } from "argvet";
${prelude}
export default suite("bench", ${runs}, [
${tests}
]);
`;

const threeCalls = (at) => `test("test ${at}").withArgs("-n", "${at}").withStdin("in ${at}").expectStdout("out ${at}")`;

const WRONG = [
  (at) => `test("test ${at}").withArgs("${at}").expectStdout("a ${at}").expectStdout("b ${at}")`,
  (at) => `test("test ${at}").withArgs("${at}").withStdin("in ${at}").expectExit(${256 + at})`,
  (at) => `test("test ${at}").withArgs("${at}").withStdin("in ${at}").withTimeout(500)`,
  (at) => threeCalls(at).replace(`test ${at}`, `test ${at - 1}`),
];

export const workloads = [
  {
    name: "three calls, passing",
    sizes: [200, 2000],
    most: 800,
    source: (size) => file('"cat"', times(size, threeCalls)),
    mistakes: () => 0,
  },
  {
    name: "three calls, every tenth wrong",
    sizes: [200, 2000],
    most: 800,
    source: (size) => file('"cat"', times(size, (at) => (at % 10 === 9 ? WRONG[Math.floor(at / 10) % 4] : threeCalls)(at))),
    mistakes: (size) => size / 10,
  },
];
