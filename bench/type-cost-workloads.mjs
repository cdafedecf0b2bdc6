// Every name and text differs, so that the compiler's caches flatter nothing.
const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join(",\n");

const file = (runs, tests, prelude = "") => `import { program, suite, test } from "argvet";
${prelude}
export default suite("bench", ${runs}, [
${tests}
]);
`;

const threeCalls = (at) =>
  `test("test ${at}").withArgs("-n", "${at}").withStdin("in ${at}").expectStdout("out ${at}")`;

const aboutFiles = (at) =>
  `test("test ${at}").withFiles({ "in${at}.txt": "in ${at}" }).withArgs("in${at}.txt", "out${at}.txt").expectFile("out${at}.txt", "out ${at}")`;

const WRONG = [
  (at) => `test("test ${at}").withArgs("${at}").expectStdout("a ${at}").expectStdout("b ${at}")`,
  (at) => `test("test ${at}").withArgs("${at}").withStdin("in ${at}").expectExit(${256 + at})`,
  (at) => `test("test ${at}").withArgs("${at}").withStdin("in ${at}").withTimeout(500)`,
  (at) => threeCalls(at).replace(`test ${at}`, `test ${at - 1}`),
];

// As large as curl's: 250 options, 50 of them with a short spelling too.
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWX";
const KINDS = ['"flag"', '"value"', '"flag"', '"number"', '["on", "off"]'];
const contract = `const curl = program("curl", { exitCodes: [0, 2, 6, 7], options: {
${times(250, (at) => `"${at < 50 ? `-${LETTERS[at]}, ` : ""}--option-${at}": ${KINDS[at % 5]}`)}
} });`;

// The same options, with every other part of the grammar in use.
const strictContract = contract
  .replace("exitCodes:", "abbreviations: true, operands: { min: 1, max: 2 }, exitCodes:")
  .replace(
    "options: {",
    `options: { "--color": { negatable: true, excludes: ["--pair"] }, "--pair": { takes: "number", count: 2 },
"--with-": { prefix: true }, "--key": { takes: "value", needs: ["--color"] }, "--version": { standalone: true },`,
  );

function request(start, at, wrong = false) {
  const option = (kind) => `--option-${(at % 50) * 5 + kind}`;
  const words = [
    `-${LETTERS[(at % 10) * 5]}${LETTERS[2]}`,
    option(1),
    `value ${at}`,
    `${option(3)}${wrong ? "x" : ""}=${at}`,
    `http://localhost/${at}`,
  ];
  return `${start}("test ${at}").withArgs(${words.map((word) => `"${word}"`).join(", ")}).expectExit(7).expectStdout("out ${at}")`;
}

export const workloads = [
  {
    name: "three calls, passing",
    sizes: [200, 2000],
    most: 800,
    source: (size) => file('"cat"', times(size, threeCalls)),
    mistakes: () => 0,
  },
  {
    name: "three calls about files",
    sizes: [200],
    most: 800,
    source: (size) => file('"cp"', times(size, aboutFiles)),
    mistakes: () => 0,
  },
  {
    name: "three calls, every tenth wrong",
    sizes: [100, 1000],
    most: 800,
    source: (size) =>
      file(
        '"cat"',
        times(size, (at) => (at % 10 === 9 ? WRONG[Math.floor(at / 10) % 4] : threeCalls)(at)),
      ),
    mistakes: (size) => size / 10,
  },
  {
    name: "250 options, contract.test",
    sizes: [200],
    most: 2000,
    source: (size) =>
      file(
        "curl",
        times(size, (at) => request("curl.test", at)),
        contract,
      ),
    mistakes: () => 0,
  },
  {
    name: "250 options with limits, contract.test",
    sizes: [200],
    most: 2000,
    source: (size) =>
      file(
        "curl",
        // A test of a refusal is not held to the limits.
        times(size, (at) => request("curl.test", at).replace("expectExit(7)", "expectExit(0)")),
        strictContract,
      ),
    mistakes: () => 0,
  },
  {
    name: "250 options, plain builders, every tenth wrong",
    sizes: [200],
    most: 2000,
    source: (size) =>
      file(
        "curl",
        times(size, (at) => request("test", at, at % 10 === 9)),
        contract,
      ),
    mistakes: (size) => size / 10,
  },
];
