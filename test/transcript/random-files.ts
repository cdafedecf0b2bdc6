// Random `.t` files. Most commands expect what they print, in one of the ways that cram has, and some slip.
import fc from "fast-check";

// oxfmt-ignore
const PIECES = [
  "a", "b", "word", " ", "  ", "\n", "\n", "\n", "\r", "\r\n", "\t", "\0", "\x1b[0m", "\x7f", "\xff", "\xc3\xa9", "\\", "\\n", "\\x41",
  "$ ", "> ", "[1]", "*", "?", ".", "(", "[", "|", " (re)", " (glob)", " (no-eol)", "'", '"', "%", "\x0b", "\x0c", "\x85",
];

const oneOf = (...values) => fc.constantFrom(...values);
const seldom = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 14 }, { arbitrary: oneOf(...others), weight: 1 });
const hex = (one) => `\\x${one.charCodeAt(0).toString(16).padStart(2, "0")}`;
const octal = (one) => `\\${one.charCodeAt(0).toString(8).padStart(3, "0")}`;

const commands = fc.record({
  output: fc.array(oneOf(...PIECES), { maxLength: 6 }).map((some) => some.join("")),
  ended: oneOf(true, true, false),
  form: oneOf("plain", "plain", "stderr", "continued", "variable"),
  status: oneOf(0, 0, 0, 1, 2, 80, 255),
  odd: seldom(
    "",
    "exit 0",
    "exit 3",
    "exit 80",
    "set -e",
    "kill -9 $$",
    "if",
    "trap 'echo bye' EXIT",
    "exec >/dev/null",
    "cat",
    "nope",
    "echo $TZ $LANG $COLUMNS $TESTFILE $TESTSHELL ${PWD##*/}",
  ),
  spelling: oneOf("plain", "plain", "raw", "octal", "glob", "re", "any"),
  slip: seldom(
    "",
    "drop",
    "extra",
    "status",
    "prose",
    "blank",
    "alter",
    "badPattern",
    "continuation",
    "anchor",
  ),
  prose: oneOf("", "", "\n", "Some words.\n", " one space\n", "\xff\r\n", "$ not indented\n"),
});

const SPELLINGS = {
  plain: (_line, shown) => shown,
  raw: (line) => line,
  octal: (line) => `${line.replace(/[^a-z]/g, octal)} (esc)`,
  glob: (_line, shown) => `${shown.replace(/[*?\\]/g, "\\$&").replace("word", "w?r*")} (glob)`,
  re: (_line, shown) => `${shown.replace(/[^\w ]/g, "\\$&").replace("word", "(?P<w>\\w{,4})")} (re)`,
  any: () => "* (glob)",
};

const SLIPS = {
  "": (lines) => lines,
  drop: (lines) => lines.slice(1),
  extra: (lines) => ["  extra", ...lines],
  status: (lines) => [...lines.filter((line) => !/^ {2}\[\d+\]$/.test(line)), "  [7]"],
  prose: (lines) => [...lines.slice(0, 1), "between", ...lines.slice(1)],
  blank: (lines) => lines.map((line) => line.replace(/ +$/, "")),
  alter: (lines) => lines.map((line) => line.replace("a", "b")),
  badPattern: (lines) => ["  a**( (re)", ...lines.slice(1)],
  continuation: (lines) => [...lines, "  > true"],
  anchor: (lines) => ["  ^.* (re)", ...lines.slice(1)],
};

function writeCommand({ output, ended, form, status, odd, spelling, slip, prose }) {
  if (odd) return `  $ ${odd}\n${prose}`;
  const printed = output + (ended ? "\n" : "");
  const print = `printf '${printed.replace(/[^a-z]/g, octal)}'`;
  const text = {
    plain: print,
    stderr: `${print} >&2`,
    continued: `if true; then\n  >   ${print}\n  > fi`,
    variable: `show() { ${print}; }\n  $ show`,
  }[form];
  const lines = (printed.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? []).map((whole) => {
    const line = whole.endsWith("\n") ? whole.slice(0, -1) : `${whole} (no-eol)`;
    const escaped = line.replace(
      /[^ -~]|\\/g,
      (one) => ({ "\\": "\\\\", "\t": "\\t", "\r": "\\r" })[one] ?? hex(one),
    );
    const spelt = SPELLINGS[spelling](line, /[^ -~]/.test(line) ? `${escaped} (esc)` : line);
    // It would be run, and as a redirection or a command of random bytes.
    return `  ${/^[$>] /.test(spelt) ? "?* (glob)" : spelt}`;
  });
  const expected = SLIPS[slip]([...lines, ...(status ? [`  [${status}]`] : [])]);
  return `  $ ${text}${status ? `; (exit ${status})` : ""}\n${expected.map((line) => `${line}\n`).join("")}${prose}`;
}

export const cramFiles = fc
  .record({
    start: seldom("", "Title\n\n", "  stray\n", "  > true\n"),
    commands: fc.array(commands, { minLength: 1, maxLength: 6 }),
    cut: oneOf(false, false, true),
  })
  .map(({ start, commands: all, cut }) => {
    const text = start + all.map(writeCommand).join("");
    return Buffer.from(cut ? text.slice(0, -1) : text, "latin1");
  });
