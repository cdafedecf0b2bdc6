// Each case is one line that is both JavaScript and TypeScript. In «wrong|right» the two versions differ;
// tsc must mark the start of `wrong`, or else the place of a ^.
const r = String.raw;

export const PRELUDE = r`const ok = test().expectExit(0); const git = program("git", { options: { "-C": "value" }, commands: { log: {}, commit: { options: { "-a": "flag", "-m, --message": "value", "-n": "number", "--cleanup": ["strip", "verbatim"] } } }, exitCodes: [0, 1] }); const cat = program("cat", { options: { "-n, --number": "flag" } }); const zip = program("zip", { abbreviations: true, operands: { min: 1, max: 2 }, options: { "-o": { takes: "value", required: true }, "--fast": { excludes: ["--best"] }, "--best": { negatable: true }, "--force": { needs: ["--fast"] }, "--version": { standalone: true }, "-h, --help": "flag" } });`;

export const CASES: [sentence: string, ...code: string[]][] = [
  // Entries, stubs, waits and requirements
  [
    "'mode' is not a part of the entry { symlink }: remove it",
    'ok.withFiles({ a: { symlink: "b"«, ^mode: 0o644|» } })',
    'ok.expectEntry("a", { symlink: /b/«, ^mode: 0o644|» })',
    'ok.expectDirectory("d", { a: { symlink: "b"«, ^mode: 0o644|» } })',
  ],
  [
    "'mdoe' is not a part of the entry { content, mode, mtime }: remove it",
    'ok.withFiles({ a: { content: "b", «mdoe|mode»: 0o644 } })',
  ],
  [
    "'directory' can only be true: to say that nothing is there, use expectNoFile",
    'ok.expectEntry("a", { ^directory: «false|true» })',
  ],
  [
    "mtime is a Date: write new Date(...) around the time",
    "ok.withFiles({ a: { ^mtime: «0|new Date(0)» } })",
    'ok.expectEntry("a", { directory: true, ^mtime: «"2020"|(time) => time.getTime() > 0» })',
  ],
  [
    "a mode cannot be 4096: use permission bits from 0 to 0o7777, written in octal",
    "ok.withFiles({ a: { fifo: true, ^mode: «0o10000|0o7777» } })",
    'ok.expectEntry("a", { ^mode: «0o10000|(mode) => mode > 0» })',
  ],
  [
    "'a' cannot be a hard link to itself: name the other path",
    'ok.withFiles({ a: { ^hardlink: «"a"|"b"» } })',
    'ok.expectEntry("a", { ^hardlink: «"a"|"b"» })',
  ],
  [
    "'/b' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home",
    'ok.withFiles({ a: { ^hardlink: «"/b"|"~/b"» } })',
    'ok.expectEntry(«"/b"|"."», { directory: true })',
  ],
  [
    "'a' would be both a file and a directory: rename one",
    'ok.withFiles({ a: { «fifo|directory»: true }, ^"a/b": "" })',
    'ok.withFiles({ a: { «fifo|directory»: true } }).withFiles({ "a/b/": { ^directory: true } })',
    'ok.expectDirectory(".", { a: { «fifo|directory»: true }, "a/b": { ^mode: (mode) => mode > 0 } })',
    'ok.expectFile("a").expectEntry(«"a/b"|"a"», {})',
  ],
  [
    "'a' is expected both to exist and not to exist: drop the first with .without('entry')",
    'ok.expectEntry("a/b", {})«|.without("entry")».expectNoFile(^"a")',
  ],
  [
    "an entry must be an object such as { content: matcher }, { directory: true } or { symlink: target }",
    'ok.expectEntry("a", «"text"|{ content: "text" }»)',
  ],
  [
    "'modes' is not a part that also can add: use 'stderr', 'mode', 'mtime' or 'links'",
    'ok.expectSameAs("x", { also: ["links", «"modes"|"mode"»] })',
  ],
  [
    "'stdot' is not a part of a stub's answer: use args, stdin, times, stdout, stderr or exit",
    'ok.withStub("git", { exit: 1, «stdot|stdout»: "a" })',
    'ok.withStub("git", [{ exit: 1, «stdot|stdout»: "a" }])',
  ],
  [
    "this answer is never given, as an earlier one fits all its calls: move it up, or narrow the other with args or times",
    'ok.withStub("git", [{ exit: 1«|, times: 1» }, { ^args: ["push"] }])',
    'ok.withStub("git", [{ «|stdin: (text) => text.length > 0» }, ^{}])',
  ],
  ["times cannot be 0: use a whole number above 0", 'ok.withStub("git", [{ ^times: «0|1» }])'],
  [
    "on names the stream of a wait: write { wait, on: 'stdout' } or { wait, on: 'stderr' }",
    'ok.withDialogue({ wait: "a", ^on: «"stdin"|"stderr"» })',
    'ok.withDialogue({ «send|wait»: "a", ^on: "stdout" })',
  ],
  [
    "a { screen } step needs a terminal: add .withTerminal()",
    '^ok.withName("a").withDialogue({ screen: (text) => text !== "" })«|.withTerminal()».build()',
    'scenario("s", [^ok.withDialogue({ screen: /a/ })«|.withDialogue({ end: true })»])',
    'scenario("s", [^ok.withDialogue({ screen: /a/ })«|.with(test().withDialogue({ end: true }))»])',
  ],
  [
    "nothing arrives on stderr after withMergedOutput: drop the wait's on, or wait for something else",
    'scenario("s", [^ok.withDialogue({ wait: "a", on: «"stderr"|"stdout"» }).withMergedOutput()])',
  ],
  [
    "nothing arrives on stdout after withRedirect: drop the wait's on, or wait for something else",
    'scenario("s", [^ok.withRedirect({ stdout: "f" }).withDialogue({ wait: "a", on: «"stdout"|"stderr"» })])',
  ],
  [
    "the function of normalized must return the text: return a string, and not a promise",
    'ok.expectStdout(normalized(^«async |»(text) => text.trim(), (text) => text === ""))',
  ],
  [
    "a predicate must return true or false: return a comparison, or use expectNoThrow for assertions",
    "ok.expectStdout(bytes(^«async |»(data) => data.length > 0))",
    'ok.expectEntry("a", { ^mode: «async |»(mode) => mode > 0 })',
  ],
  [
    "'./git' is not a name that PATH can find: give one word, with no slash",
    'ok.requires("sh", «"./git"|"git"»)',
  ],
  // Names
  [
    "this test has no name: give it one with .withName(...)",
    'suite("s", "x", [ok.withName("a"), «ok|ok.withName("b")»])',
    'group("g", [«ok|test("a").with(ok)»])',
    '«ok|ok.withName("a")».build()',
  ],
  [
    "a name is blank: write some words",
    'suite("s", "x", [test(«""|"a"»).with(ok), ok.withName("b")])',
    r`ok.withName(«" \t\n"|" a"»)`,
    'suite(«" "|"s"», "x", [])',
    'group(«""|"g"», [])',
    'scenario(«""|"s"», [ok])',
    'each("e", { a: 1, «""|b»: 2 }, (row) => ok.withArgs(`${row}`))',
    'property(«""|"p"», fc.nat(), () => ok)',
  ],
  [
    "a reason is blank: write some words",
    'ok.skip(«""|"why"»)',
    'ok.skipIf(false, «""|"why"»)',
    'ok.failing(«""|"why"»)',
  ],
  ["a tag is blank: write some words", 'ok.withTags("a", «""|"b"»)'],
  ["a lock is blank: write some words", 'ok.withLock(«""|"b"»)'],
  ["a label is blank: write some words", 'ok.expectThat(«""|"b"», () => true)'],
  [
    "two members of this group are named 'a': rename one",
    'suite("s", "x", [ok.withName("a"), ok.withName("b"), ^ok.withName(«"a"|"c"»)])',
    'group("g", [ok.withName("a").build(), ^group(«"a"|"b"», [ok.withName("a")])])',
    'group("g", [scenario("a", [ok]), ^each(«"a"|"b"», { a: 1 }, () => ok)])',
    'group("g", [suite("a", "x", []), ^property(«"a"|"b"», fc.nat(), () => ok)])',
  ],
  [
    "two members of this group are named '__proto__': rename one",
    'group("g", [ok.withName("toString"), ok.withName("__proto__"), ^ok.withName(«"__proto__"|"constructor"»)])',
  ],

  // Checks that cannot fail
  [
    "this test expects nothing: add an expectation, such as .expectExit(0)",
    'suite("s", "x", [group("g", [«test("a")|test("a").expectStdout("")»])])',
    '^test("a").with(ok).without(«"exit"|"stdout"»).build()',
    'each("e", { a: 1 }, () => «test()|ok»)',
  ],
  [
    "this test expects nothing: add an expectation, such as .expectExit(0) (in 'b')",
    'const members = [ok.withName("a"), «test|ok.withName»("b")]; suite("s", "x", ^members)',
    'group("g", ^[...["a"].map((name) => ok.withName(name)), «test|ok.withName»("b")])',
  ],
  ["a scenario without steps cannot fail: add a step", 'scenario("s", «[]|[test()]»)'],
  [
    "every output holds the empty text, so contains cannot fail: give it some text",
    'test().expectStdout("a").expectStdout(contains(«""|"a"»))',
  ],
  ["every output holds the empty text, so inOrder cannot fail: give it some text", 'inOrder("a", «""|"b"»)'],
  [
    "every output holds the empty text, so a wait cannot fail: give it some text",
    'ok.withDialogue({ ^wait: «""|"a"» })',
  ],
  [
    "every output holds the empty text, so ready.output cannot fail: give it some text",
    'service(ok, { ready: { ^output: «""|"a"» } })',
  ],
  [
    "a pattern of only '...' matches every output: add a line that must be there",
    'like(«"..."|"...."»)',
    r`like(«"...\n...\n"|"...\na\n..."»)`,
  ],
  [
    "a predicate must return true or false: return a comparison, or use expectNoThrow for assertions",
    "test().expectStdout(«async (text) => text === ''|(text) => text === ''»)",
    "test().expectExit(«async (code) => code > 0|(code) => code > 0»)",
    'ok.expectCalls("git", «async (calls) => calls.length > 0|(calls) => calls.length > 0»)',
    'ok.expectFile("a", «async () => true|() => true»)',
    'ok.expectDirectory("a", { ^b: «async () => true|() => true» })',
    "not(«async () => true|() => true»)",
    'lines(["a", «async () => true|() => true»])',
  ],

  // Checks that cannot pass
  [
    r`stdout is already expected to be 'a\n': drop that first with .without('stdout')`,
    r`test().expectStdout("a\n").expectStdout(«"b"|"a\n"»).expectStdout(contains("a")).expectStdout("a\n")`,
    r`test().expectStdout("a\n").with(«test()|test().without("stdout")».expectStdout("b"))`,
  ],
  [
    r`stderr is already expected to be '"é" \\ \u001B% \r\t': drop that first with .without('stderr')`,
    r`test().expectStderr('"é" \\ \x1b% \r\t')«|.without("stderr")».expectStderr(^"b")`,
  ],
  [
    `screen is already expected to be '${"0123456789".repeat(4)}...': drop that first with .without('screen')`,
    `test().expectScreen("${"0123456789".repeat(500)}").expectScreen(«""|/0/»)`,
  ],
  [
    "a/b is already expected to be 'x': drop that first with .without('file')",
    'test().expectFile("a/b", "x").expectFile("./a//b", «"y"|"x"»)',
  ],
  [
    "stdout cannot both be 'abc' and contain 'x': change one, or drop the first with .without('stdout')",
    'test().expectStdout("abc").expectStdout(«contains("x")|contains("bc")»)',
    'test().expectStdout(contains("x")).expectStdout(«"abc"|"axc"»)',
  ],
  [
    "the exit code is already expected to be 0: drop that first with .without('exit')",
    'group("g", [ok.withName("a").expectExit(«1|0»).expectExit(0)])',
    "ok.with(^test().expectExit(«1|(code) => code < 1»))",
  ],
  [
    "the signal is already expected to be SIGINT: drop that first with .without('signal')",
    'test().expectSignal("SIGINT").expectSignal(«"SIGHUP"|"SIGINT"»)',
  ],
  [
    "a program ends by an exit code or by a signal, never both: drop the first with .without('exit')",
    'ok«|.without("exit")».expectSignal(^"SIGINT")',
  ],
  [
    "a program ends by an exit code or by a signal, never both: drop the first with .without('signal')",
    'test().expectSignal("SIGINT")«|.without("signal")».expectExit(^(code) => code > 0)',
  ],
  [
    "'a' is expected both to exist and not to exist: drop the first with .without('file')",
    'test().expectFile("a").expectNoFile(«"b/../a"|"ab"»)',
    'test().expectFile("a/b").expectNoFile(«"a"|"a/c"»)',
  ],
  [
    "'a' is expected both to exist and not to exist: drop the first with .without('noFile')",
    'test().expectNoFile("a").expectFile(«"a"|"~/a"», (text) => text === "")',
    'test().expectNoFile("a").expectDirectory(«"a/"|"."», {})',
  ],
  [
    "expectWithin(2000) is above the timeout of 1000 ms, which would end the test first: lower it, or raise the timeout",
    '^test("a").withTimeout(1000).expectWithin(2000)«|.withTimeout(2000)».build()',
    'group("g", [^test("a").withTimeout(9000).expectWithin(2000).with(test().withTimeout(«1000|3000»))])',
  ],
  [
    "expectCalls needs a stub of 'git': add .withStub('git')",
    'group("g", [^test("a").expectCalls("git", 1).withStub(«"gti"|"git"»)])',
    'scenario("s", [({ dir }) => ok.withArgs(dir), ^test().withStub("git").expectCalls("git", 0).without(«"stubs"|"env"»)])',
  ],
  [
    "expectScreen needs a terminal: add .withTerminal()",
    '^test("a").expectScreen("a")«|.withTerminal()».build()',
    'scenario("s", [service(^test().expectScreen("a")«|.withTerminal()», { ready: { port: 80 } })])',
  ],
  [
    "on a terminal both streams arrive as stdout: use expectStdout, or drop the first with .without('terminal')",
    'test().withTerminal()«|.without("terminal")».expectStderr(^(text) => text === "")',
  ],
  [
    "on a terminal both streams arrive as stdout: use expectStdout, or drop the first with .without('stderr')",
    '^test().expect«Stderr|Stdout»("").withTerminal()',
    'test().expect«Stderr|Stdout»("").with(^test().withTerminal())',
  ],

  // Values
  [
    "256 is not an exit code: use a whole number from 0 to 255",
    "test().expectExit(«256|255»).expectExit(255)",
    'ok.withStub("a", { ^exit: «256|3» })',
  ],
  ["-1 is not an exit code: use a whole number from 0 to 255", "test().expectExit(«-1|0»)"],
  ["1.5 is not an exit code: use a whole number from 0 to 255", "test().expectExit(«1.5|15»)"],
  [
    "'SIGSEV' is not a signal: use a name such as 'SIGTERM' or 'SIGSEGV'",
    'test().expectSignal(«"SIGSEV"|"SIGSEGV"»).expectSignal("SIGSEGV")',
    'ok.withDialogue({ ^signal: «"SIGSEV"|"SIGRTMIN+3"» })',
  ],
  [
    "0 is not a time: use a number of milliseconds above 0",
    'test("a").withTimeout(«0|5»).expectWithin(5).build()',
    "ok.expectWithin(«0|0.5»)",
    'suite("s", "x", [], { ^timeout: «0|1» })',
  ],
  ["columns cannot be 0: use a whole number above 0", "ok.withTerminal({ rows: 1, ^columns: «0|1» })"],
  ["rows cannot be 2.5: use a whole number above 0", "ok.withTerminal({ ^rows: «2.5|25» })"],
  ["jobs cannot be -2: use a whole number above 0", 'group("g", [], { ^jobs: «-2|2» })'],
  ["runs cannot be 0: use a whole number above 0", 'property("p", fc.nat(), () => ok, { ^runs: «0|1» })'],
  ["a port cannot be 0: use a whole number above 0", "service(ok, { ready: { ^port: «0|80» } })"],
  [
    "retries cannot be -1: use a whole number, 0 or more",
    "ok.withRetries(«-1|0»)",
    'scenario("s", [ok], { ^retries: «-1|1» })',
  ],
  ["a count of calls cannot be 0.5: use a whole number, 0 or more", 'ok.expectCalls("a", «0.5|0»)'],
  ["-0.1 is not a tolerance: use a finite number, 0 or more", 'closeTo("1", { ^relative: «-0.1|1e-12» })'],
  [
    "a program takes text, never a number: put it in quotes, or use String(...)",
    'ok.withArgs("-n", «5|"5"»)',
    'ok.addArgs(«5|"5"»)',
    'ok.withUncheckedArgs(«5|"5"»)',
    'ok.withEnv({ A: "a", ^PORT: «80|"80"» })',
  ],
  [
    "an argument cannot hold a NUL character: remove it, or send the data on stdin",
    r`ok.withArgs("a", «"a\0b"|"a\\0b"»)`,
  ],
  [
    "a variable cannot hold a NUL character: remove it, or send the data on stdin",
    r`ok.withEnv({ ^A: «"\0"|""» })`,
    r`ok.withEnv({ «"A\0"|A»: "" })`,
  ],
  [
    "'A=b' is not a variable's name: write { NAME: 'value' }, with no '=' in NAME",
    'ok.withEnv({ «"A=b"|A»: "b=c" })',
  ],
  [
    "'stdot' is not a subject: name an expectation or an input, such as 'stdout', 'exit', 'args' or 'stdin'",
    'ok.without(«"stdot"|"stdout"»)',
  ],

  [
    "'shell' is not a warning: give the name that argvet check prints, such as 'shell-word'",
    'ok.allow("same-test", «"shell"|"shell-word"»)',
  ],

  // Types
  [
    "an array is not an argument: spread it, as in ...list",
    'ok.withArgs(«["-r"]|...["-r"]»)',
    'git.test().withArgs("commit").addArgs("-a", «["x"]|"x"»)',
  ],
  [
    "an array is not a member: spread it, as in ...list",
    'group("g", [«|...»^["a"].map((name) => ok.withName(name))])',
  ],
  [
    "a member cannot be a boolean, undefined or null: to leave it out, spread a list, as in ...(condition ? [it] : [])",
    'suite("s", "x", [«Date.now() < 0 && ok.withName("a")|...(Date.now() < 0 ? [ok.withName("a")] : [])»])',
  ],
  [
    "an argument cannot be a boolean, undefined or null: to leave it out, spread a list, as in ...(condition ? [it] : [])",
    'ok.withArgs("a", «undefined|"b"»)',
  ],
  [
    "a variable is missing, or may be undefined or null: give it, or a default with ??",
    "ok.withEnv({ ^A: «null|undefined» })",
  ],
  [
    "the argument of withEnv must be a plain object, as in { NAME: 'value' }",
    'ok.withEnv(«"A=1"|{ A: "1" }»)',
  ],
  [
    "the expected exit must be a number, or a predicate such as (code) => code > 0",
    'test().expectExit(«"0"|0»)',
  ],
  ["a signal must be a name such as 'SIGTERM'", 'test().expectSignal(«9|"SIGKILL"»)'],
  [
    "a stub's answer must be an object such as { args: ['push'], stdout: 'text', exit: 1 }, or a list of them",
    'ok.withStub("git", «"text"|{ stdout: "text" }»)',
  ],
  ["a preset must be a builder", "test().with(«{}|ok»)"],
  [
    "an array is not a matcher: use lines([...]) for each line of the output, or inOrder(...) for parts of it",
    'ok.expectStdout(«["a"]|lines(["a"])»)',
  ],
  [
    "a number is not a matcher: put it in quotes, with the line end that follows it",
    r`ok.expectStdout(«3|"3\n"»)`,
  ],
  [
    "an object is not a matcher: to compare JSON, wrap the value or the schema as json(...)",
    "const value = { a: 1 }; ok.expectStdout(«value|json(value)»)",
  ],
  [
    "fromFile is for input: to compare with a file, use golden(path)",
    'ok.expectFile("a", «fromFile("a")|golden("a")»)',
  ],
  [
    "a service is a step: put it in a scenario",
    '«group|scenario»("g", [^service(ok, { ready: { port: 1 } })])',
  ],
  [
    "the function returns nothing: return the test from it, or drop its braces",
    'each("e", { a: 1 }, «() => { void ok; }|() => ok»)',
  ],
  [
    "a dialogue step does one thing: write a step of its own for each",
    'ok.withDialogue({ ^wait: "a"«,| }, {» send: "b" })',
  ],

  // Files
  [
    "'/etc/hosts' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home",
    'ok.withFiles({ a: "", «"/etc/hosts"|"etc/hosts"»: "" })',
    'ok.expectNoFile(«"/etc/hosts"|"a:b"»)',
    'inDir(«"/etc/hosts"|"."»)',
    'service(ok, { ready: { ^file: «"/etc/hosts"|"pid"» } })',
  ],
  [
    "'a/../../b' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home",
    'ok.expectFile(«"a/../../b"|"a/../..b"»)',
    'ok.expectDirectory(«"a/../../b"|"a/.."», {})',
    'ok.expectDirectory("d", { «"a/../../b"|b»: "" })',
  ],
  [
    "'~/../a' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home",
    'inDir(«"~/../a"|"~/a/../a"»)',
  ],
  [
    r`'C:\\a' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home`,
    r`inDir(«"C:\\a"|"CD:/a"»)`,
  ],
  [
    "'a/' names a directory: give the path of a file",
    'ok.withFiles({ «"a/"|a»: "" })',
    'ok.expectFile(«"a/"|"a"»)',
  ],
  [
    "'a' would be both a file and a directory: rename one",
    'ok.withFiles({ a: "", «"a/b/c"|"ab/c"»: "" })',
    'ok.withFiles({ "a/b": "" }).withFiles({ «a|"a/b"»: "" })',
    'ok.withFiles({ a: "" }).with(^test().withFiles({ «"./a/b"|a»: "" }))',
    'ok.expectFile("a").expectFile(«"a/b"|"a"»)',
    'ok.expectFile("a").expectDirectory(«"a"|"b"», {})',
    'ok.expectDirectory(".", { a: "", «"a/b"|b»: "" })',
  ],
  [
    "~/ is the test's private home, which withInheritedEnv replaces with the real one: drop one of the two",
    'ok.withInheritedEnv().withFiles({ «"~/.rc"|".rc"»: "" })',
    'ok.withInheritedEnv().expectFile(«"~/a"|"./~/a"»)',
    'ok.withInheritedEnv().withArgs(^inDir(«"~/a"|"a"»))',
    'ok.withInheritedEnv().withEnv({ ^A: inDir(«"~/a"|"a"») })',
    'ok.withInheritedEnv().withCwd(^inDir(«"~/"|"a"»))',
    '^ok.withFiles({ a: "", "~/.rc": "" })«|.without("files")».withInheritedEnv()',
    '^ok.expectNoFile(«"~/a"|"~a"»).withInheritedEnv()',
    'ok.withInheritedEnv().with(^test().withArgs(inDir(«"~/a"|"a"»)))',
  ],

  // Input
  [
    "there are arguments already, which withArgs would drop: use .addArgs(...), or .without('args') first",
    'ok.withArgs("a").«withArgs|addArgs»(^"b", "c")',
    'ok.addArgs("a")«|.without("args")».withArgs(^"b")',
    'ok.withArgs("a").with(^test().«withArgs|addArgs»("b").addArgs("c"))',
  ],
  [
    "withStdin and withDialogue both supply the input: use a { send } step, or drop the first with .without('stdin')",
    'ok.withStdin("")«|.without("stdin")».withDialogue({ ^end: true })',
  ],
  [
    "withStdin and withDialogue both supply the input: use a { send } step, or drop the first with .without('dialogue')",
    'ok.withDialogue({ end: true })«|.without("dialogue")».withStdin(^"a")',
    'ok.withDialogue().with(^test().«withStdin|withArgs»("a"))',
  ],
  [
    "nothing can be sent after { end: true }: move this step before it",
    'ok.withDialogue({ send: "a" }, { end: true }, { «send|wait»: "b" })',
  ],

  // Streams and shells
  [
    "a umask cannot be 777: use permission bits from 0 to 0o777, written in octal",
    "ok.withUmask(«777|0o777»)",
  ],
  [
    "after withMergedOutput both streams arrive as stdout: use expectStdout, or drop the first with .without('mergedOutput')",
    'ok.withMergedOutput()«|.without("mergedOutput")».expectStderr(^"a")',
    'ok.withMergedOutput().with(^test().«expectStderr|expectStdout»("a"))',
  ],
  [
    "after withMergedOutput both streams arrive as stdout: use expectStdout, or drop the first with .without('stderr')",
    '^ok.«expectStderr|expectStdout»("a").withMergedOutput()',
    'ok.«expectStderr|expectStdout»("a").with(^test().withMergedOutput())',
  ],
  [
    "stdout is redirected, so none of it arrives: use expectFile, or drop the first with .without('redirect')",
    'ok.withRedirect({ stdout: "f" })«|.without("redirect")».expectStdout(^"a")',
    'ok.withRedirect({ stdout: «"f"|undefined» }).with(^test().expectStdout("a"))',
  ],
  [
    "stderr is redirected, so none of it arrives: use expectFile, or drop the first with .without('redirect')",
    'ok.withRedirect({ stdin: "/dev/zero", «stderr|stdout»: "f" }).expectStderr(^"a")',
  ],
  [
    "stdout is redirected, so none of it arrives: use expectFile, or drop the first with .without('stdout')",
    'ok.expectStdout("a").withRedirect({ «stdout|stderr»: "/dev/full" })',
    'ok.expectStdout("a").with(^test().withRedirect({ «stdout|stderr»: "f" }))',
  ],
  [
    "withStdin and withRedirect both supply the input: drop the first with .without('stdin')",
    'ok.withStdin("a").withRedirect({ «stdin|stdout»: "f" })',
  ],
  [
    "withStdin and withRedirect both supply the input: drop the first with .without('redirect')",
    'ok.withRedirect({ «stdin|stdout»: "f" }).withStdin(^"a")',
  ],
  [
    "stderr cannot be both merged and redirected: redirect stdout alone, or drop the first with .without('mergedOutput')",
    'ok.withMergedOutput().withRedirect({ «stderr|stdout»: "f" })',
  ],
  [
    "stderr cannot be both merged and redirected: redirect stdout alone, or drop the first with .without('redirect')",
    '^ok.withRedirect({ «stderr|stdout»: "f" }).withMergedOutput()',
  ],
  [
    "'/dev/tty' is not a device that a stream can use: give /dev/null, /dev/zero, /dev/full or a file of the test's",
    'ok.withRedirect({ ^stdout: "/dev/«tty|null»" })',
  ],
  [
    "'a/b' is not a name that PATH can find: give one word, with no slash",
    'ok.withShell("b", { ^as: "«a/b|b»" })',
  ],
  ["'a.sh' is not a transcript: name a .t or a .md file", 'transcript(«"a.sh"|"a.t"»)'],
  [
    "a program of several words has no name for the script to call: give one, as in withShell(script, { as: 'tool' })",
    '^test("a").with(ok).withProgram(["node", "x"]).withShell("x"«|, { as: "x" }»).build()',
  ],
  [
    "'x' is both a stub and the script's name for the program: rename one, or drop the stub",
    '^test("a").with(ok).withShell("x", { as: "x" }).withStub("«x|y»").build()',
  ],

  // Contracts
  [
    "'--key <n>' is not an option's spellings: write them as '-m, --message', with no value",
    'program("sort", { ^options: { «"--key <n>"|"--key"»: "number" } }).test().withArgs("--key", "1")',
  ],
  [
    "'-k, --key=N' is not an option's spellings: write them as '-m, --message', with no value",
    'program("p", { ^commands: { a: { options: { «"-k, --key=N"|"-k, --key, -K"»: "number" } } } })',
  ],
  [
    "'remote add' is not a command's names: write 'commit' or 'ci, commit', and nest subcommands",
    'program("git", { ^commands: { «"remote add"|"r, remote"»: {} } })',
  ],
  [
    "option '-r' needs a kind: 'flag', 'value', 'number', 'optional', 'unknown' or a list of at least one choice",
    'program("sort", { ^options: { "-r": «"boolean"|"flag"» } })',
    'program("sort", { ^options: { "-r": { takes: «"text"|"value"» } } })',
  ],
  [
    "a contract has no 'requird' here: correct it, or remove it",
    'program("sort", { ^options: { "-r": { takes: "flag", «requird|required»: true } } })',
  ],
  [
    "option '-r' names '-x', which is no other option here: use one of that option's spellings",
    'program("sort", { ^options: { "-r": { needs: [«"-x"|"-n"»] }, "-n, --numeric": "flag" } })',
  ],
  [
    "'--f' is the start of more than one option: write more of its name",
    'zip.test().withArgs(«"--f"|"--fo"»)',
  ],
  [
    "option '-o' is required: give it, or expect a nonzero exit",
    '^zip.test("a").withArgs("a")«|.addArgs("-o", "b")».with(ok).build()',
    '^zip.test("a").withArgs("a").expectExit(«0|2»).build()',
    '^zip.test("a").withArgs("a").«addArgs|withUncheckedArgs»("b").with(ok).build()',
    'suite("s", zip, [^test("a").withArgs("a", «"--fast"|"--version"»).expectStdout("")])',
  ],
  [
    "option '-o' is required: give it, or expect a nonzero exit (in 'a')",
    'suite("s", zip, [^group("g", [test("a").withArgs("a", «"--fast"|"-h"»).with(ok)])])',
  ],
  [
    "option '--force' needs '--fast': give both, or expect a nonzero exit",
    '^zip.test("a").withArgs("-ob", "a", "--force"«|, "--fast"»).with(ok).build()',
  ],
  [
    "option '--fast' excludes '--best': give only one, or expect a nonzero exit",
    '^zip.test("a").withArgs("-ob", "a", "--fast", «"--best"|"--no-best"»).with(ok).build()',
    '^zip.test("a").withArgs("-ob", "a", "--fast", "--best").expectExit(«0|(code) => code > 0»).build()',
  ],
  [
    "too few operands: give at least 1, or expect a nonzero exit",
    'suite("s", zip, [^test("a").withArgs("-o", "b", «"--"|inDir("a")»).with(ok)])',
  ],
  [
    "too many operands: give at most 2, or expect a nonzero exit",
    'suite("s", zip, [^test("a").withArgs("-o", "b", "c", "d", «"-"|"--fast"»).with(ok)])',
  ],
  [
    "an open contract cannot be exhaustive, as its lists are incomplete: complete them, and remove 'open'",
    'suite("s", program("x", { commands: { a: { open: «true|false» } } }), [ok.withName("a").withArgs("a")], { ^exhaustive: true })',
  ],
  [
    "unknown option '--mesage': correct it, or use .withUncheckedArgs(...)",
    'suite("s", git, [git.test("a").withArgs("commit", «"--mesage"|"--message"», "x").addArgs("-a").with(ok)])',
    'git.test().withArgs("commit").addArgs("-a", «"--mesage"|"--message"»)',
    'git.test().withArgs("commit", «`--mesage=${Date.now()}`|`--message=${Date.now()}`»)',
    'git.test().withArgs("commit", `--message=${Date()}`, «"--mesage"|"-a"»)',
    'git.test().withArgs("commit").«addArgs|withUncheckedArgs»(^"--mesage")',
    'git.test().withArgs("commit").with(^test().addArgs(«"--mesage"|"-a"»))',
    'ok.withArgs("commit").addArgs(«"--mesage"|"-a"»).with(^git.test())',
    'ok.withArgs("--mesage").withProgram(«git|"git"»)',
    'suite("s", git, [^ok.withName("a").withArgs("--mesage")«|.withProgram("git")»])',
    'suite("s", git, [^each("e", { a: "x" }, (row) => ok.withArgs("commit", «"--mesage"|"-m"», row))])',
    'suite("s", git, [^scenario("s", [ok, service(test().withArgs(«"--mesage"|"log"»), { ready: { port: 1 } })])])',
  ],
  [
    "unknown option '--mesage': correct it, or use .withUncheckedArgs(...) (in 'a')",
    'suite("s", git, [ok.withName("a"), ^«group("g", |suite("g", "git", »[group("h", [ok.withName("a").withArgs("--mesage")])])])',
  ],
  [
    "unknown option '-x' in '-ax': correct it, or use .withUncheckedArgs(...)",
    'git.test().withArgs("commit", «"-ax"|"-amx"»)',
  ],
  [
    "unknown command 'comit': correct it, or use .withUncheckedArgs(...)",
    'git.test().withArgs("-C", inDir("a"), «"comit"|"commit"»)',
  ],
  [
    "option '-m' needs a value: give it as the next argument",
    '^git.test("a").withArgs("commit", "-m")«|.addArgs("x")».with(ok).build()',
    'suite("s", "x", [^git.test("a").withArgs("commit", "-m")«|.withUncheckedArgs("x")».with(ok)])',
    'suite("s", git, [^test("a").withArgs("commit", «"-m"|"-mx"»).with(ok).build()])',
  ],
  [
    "option '--cleanup' does not take 'all': give one of strip, verbatim",
    'git.test().withArgs("commit", "--cleanup", «"all"|"strip"»)',
  ],
  [
    "option '-n' takes a number, not 'x': give one, or use .withUncheckedArgs(...)",
    'git.test().withArgs("commit", "-n").addArgs(«"x"|"-1"»)',
  ],
  [
    "option '--number' takes no value: remove the '=' and what follows it",
    'cat.test().withArgs(«"--number=1"|"--number"»)',
  ],
  [
    "'--message x' is one word, as no shell splits it: give '--message' and what follows as two arguments",
    'git.test().withArgs("commit", «"--message x"|"--message=x y"»)',
  ],
  [
    "the contract has no exit code 2: expect one of its exitCodes, or add this one",
    'suite("s", git, [git.test("a").expectExit(«2|1»)])',
    'suite("s", «git|cat», [^test("a").expectExit(2)])',
    "git.test().with(^test().expectExit(«2|1»))",
  ],
  [
    "the contract has no command 'comit': name one as in 'add' or 'remote add'",
    'conventions(git, { commands: ["log", «"comit"|"commit"»] })',
    'commandLines(git, { commands: [«"comit"|"commit"»], options: ["-a"] })',
  ],
  [
    "the contract has no option '--numbre' here: correct it, or list its command in 'commands'",
    'commandLines(cat, { options: ["-n", «"--numbre"|"--number"»] })',
  ],
  [
    "exhaustive needs a contract: give the suite a program(...) in place of a name",
    'suite("s", "cat", [], { ^exhaustive: «true|false» })',
  ],
  [
    "the suite is exhaustive, but no test uses '--number': add a test for each",
    'suite("s", cat, [ok.withName("a")«|.withArgs("-n")»], { ^exhaustive: true, afterEach: ({ dir }) => dir })',
    'suite("s", cat, [cat.test("a").withArgs("-n").with(ok).«skip(|skipIf(true, »"why")], { ^exhaustive: true })',
    'suite("s", cat, [cat.test("a").withArgs("-n").with(ok).«skip|requires»("why")], { ^exhaustive: true })',
    'suite("s", cat, [cat.test("a").withArgs("-n").with(ok).«withUncheckedArgs|addArgs»("x")], { ^exhaustive: true })',
    'suite("s", cat, [ok.withName("a").withArgs("-n").withProgram(«"cat"|cat»)], { ^exhaustive: true })',
    'suite("s", cat, [group("g", [ok.withName("a").withArgs("-n")], { skip: «"why"|false» })], { ^exhaustive: true })',
    'suite("s", cat, [scenario("s", [«() => |»ok.withArgs("-n")])], { ^exhaustive: true })',
    'suite("s", cat, [«|suite("t", cat, [ok.withName("a").withArgs("-n")])»], { ^exhaustive: true })',
  ],
];

const CHOICE = /«(.*?)\|(.*?)»/;

export const cases = CASES.flatMap(([sentence, ...codes]) =>
  codes.map((code) => {
    const marked = code.replace(CHOICE, code.includes("^") ? "$1" : "^$1");
    return {
      sentence,
      wrong: marked.replace("^", ""),
      right: code.replace(CHOICE, "$2").replace("^", ""),
      offset: marked.indexOf("^"),
    };
  }),
);
