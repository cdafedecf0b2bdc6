// What every platform must do. The programs are Node scripts, as Windows has no others in common with Unix.
import { contains, not, scenario, service, suite, test } from "argvet";

const node = test().withProgram([process.execPath, "-e"]);
const ASK = `const lines = readline.createInterface(process.stdin, process.stdout);
  lines.question("name? ", (name) => { console.log("hello, " + name); process.stdin.destroy(); })`;
const SERVE = `http.createServer((_, response) => response.end("page")).listen(process.argv[1], "127.0.0.1")`;
const GET = `fetch("http://127.0.0.1:" + process.argv[1]).then((page) => page.text()).then(console.log)`;
const terminal = node.withTerminal({ columns: 100, rows: 30 });

export default suite("platform", process.execPath, [
  node
    .withName("streams and the exit code")
    .withArgs("process.stdin.pipe(process.stdout); console.error('é'); process.exitCode = 3")
    .withStdin("a\r\nb")
    .expectStdout("a\r\nb")
    .expectStderr("é\n")
    .expectExit(3),
  node
    .withName("arguments stay whole")
    .withArgs("console.log(JSON.stringify(process.argv.slice(1)))", "a b", "", '"%PATH%"', "\\")
    .expectStdout(`${JSON.stringify(["a b", "", '"%PATH%"', "\\"])}\n`),
  node
    .withName("files and variables")
    .withArgs("fs.copyFileSync(process.env.FROM, 'out')")
    .withEnv({ FROM: "sub/in" })
    .withFiles({ "sub/in": "text" })
    .expectFile("out", "text"),
  node
    .withName("merged output keeps its order")
    .withArgs("fs.writeSync(1, 'a'); fs.writeSync(2, 'b'); fs.writeSync(1, 'c')")
    .withMergedOutput()
    .expectStdout("abc"),
  node
    .withName("a stub")
    .withArgs("child_process.execSync('deploy now', { stdio: 'inherit' })")
    .withStub("deploy", { stdout: "done" })
    .expectCalls("deploy", [["now"]])
    .expectStdout("done"),
  node
    .withName("a dialogue")
    .withArgs(ASK)
    .withDialogue({ wait: "name?" }, { send: "Ada\n" })
    .expectStdout("name? hello, Ada\n"),
  node
    .withName("a signal ends a program")
    .withArgs("console.log('up'); setInterval(() => {}, 1000)")
    .withDialogue({ wait: "up" }, { signal: "SIGTERM" })
    .expectSignal("SIGTERM"),
  scenario("a service", [
    ({ port }) => service(node.withArgs(SERVE, `${port}`), { ready: { port } }),
    ({ port }) => node.withArgs(GET, `${port}`).expectStdout("page\n"),
  ]),
  terminal
    .withName("a terminal has its size")
    .withArgs("console.log(String([process.stdin.isTTY, process.stdout.columns, process.stdout.rows]))")
    .expectScreen("true,100,30\n"),
  terminal
    .withName("a dialogue on a terminal")
    .withArgs(ASK)
    .withDialogue({ wait: "name?" }, { send: "Ada\n" })
    .expectScreen("name? Ada\nhello, Ada\n"),
  terminal
    .withName("a terminal's input ends")
    .withArgs("console.log('read', fs.readFileSync(0, 'utf8').trim().toUpperCase())")
    .withStdin("line\n")
    .expectScreen(contains("read LINE")),
  terminal
    .withName("a terminal keeps the tail of the output")
    .withArgs("console.log('line\\n'.repeat(20000) + 'end'); process.exitCode = 3")
    .expectScreen(/line\nend\n$/)
    .expectExit(3),
  node
    .withName("a wrong output fails")
    .withArgs("console.log('a')")
    .expectStdout(not(contains("a")))
    .failing("it must"),
]);
