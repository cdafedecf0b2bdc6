// Everyday command lines against the contracts of real programs. Only the helps are run, and never these lines.
import { expect } from "vitest";
import { program, suite } from "../../src/index.js";
import { generateContract } from "../../src/tools/contract/generate.js";
import { withProgramRunner } from "../../src/tools/contract/run-program.js";
import { testWith } from "../support/tools.js";

/** For each program, the lines to accept and the lines to refuse. */
const LINES: Record<string, [right: string, wrong: string]> = {
  git: [
    "status; commit -m x; --version; -C d log --oneline; -c a=b push -u; stash pop; --git-dir x am f",
    "comit; --verison; --no-pagre log",
  ],
  npm: [
    "install; i -D x; run build; --version; -g ls; view x; whoami; run test -- --watch",
    "instlal; pubish",
  ],
  find: [
    ". -name x; . -maxdepth 1 -mtime -1 -print0; . -exec rm -f {} +; -L . ! -path x; . -perm -644",
    ". -nmae x; . -maxdpeth 1; --verison",
  ],
  gcc: [
    "-c -O2 -Wall a.c; -g -std=c11 a.c -lm; -I d -DX=1 -o a a.c; -shared -fPIC -Wl,-rpath,x a.c",
    "--verison; -sharde",
  ],
  cmake: [
    "-S . -B b; --build b --target t -j 4; -DX=1 -G Ninja ..; -E rm -rf d; -Wno-dev -LAH",
    "--biuld b; --prest x",
  ],
  "ssh-keygen": ["-t ed25519 -C x -f k -N x; -lf k; -R h; -Y sign -f k -n x f; -o -a 100", "-t; -lf"],
  curl: ["--help; --help all; -sSLo f u; -X POST -d x u", "--slient u"],
  ninja: ["--help; -C b -j4 t", "--verobse"],
  tmux: ["new -s x; -L s new-session -d; -2u attach -t x; -V", "-L; -x"],
  stat: ["-c %s f; --format=%s f; --format %s f", "--fromat=%s f; -c"],
  unzip: ["-l a; -o a -d d; -q -j a -x b", ""],
  objdump: ["-d a; --disassemble=main a; -M intel -j .text -s a", "--disassmeble a"],
  zstd: ["-19 f; -T0 --rm f; -d -o o f; --ultra -22 f", "--ultar f"],
  diff: ["-u a b; -U 3 a b; --unified=3 a b; -ru a b", "-U; --unifeid a b"],
  gzip: ["-9 f; -5kv f; -dc f", "--kepe f"],
  xz: ["-9e f; -T0 -k f; --threads=2 f", "--kepe f"],
  "openssl dgst": ["-sha256 -sign k -out s f; -md5 -binary f", "-bianry f"],
  "toybox ls": ["-la; -R d; -lhS; -1tr; --color=auto", "--colro=auto"],
  "toybox grep": ["-rn x .; -E -o x; -A 2 -B1 x; -e a -e b; -m 1 -l x", "--exclude-dri=d x; -B"],
  "toybox head": ["-n 5 f; -c 3 f; -n5; -q a b", "-n"],
  "toybox sort": ["-n; -k2 -t, f; -ru; -o o f", "-o"],
  "toybox cp": ["-a a b; -rf a b; --preserve=mode a b", "--presreve=mode a b"],
  "toybox tar": ["-xzf a; -C d -xf a; --exclude x -cf a b", "--exculde x"],
  "toybox cut": ["-d , -f 1; -c 1-3; -d: -f2 -s", "-d"],
  "toybox find": [". -name x; . -type f -exec rm -f {} +; . -maxdepth 1 -print0", ". -nmae x"],
  "toybox tail": ["-n 5 f; -f f; -n +2", "-n"],
  "toybox timeout": ["5 ls -l; -s KILL 1 x -y; --foreground 1 x", "--foregruond 1 x"],
};

async function generate(name: string) {
  let text = "";
  const interrupts = { signal: new AbortController().signal, status: () => undefined };
  await withProgramRunner({ timeoutMs: 60_000, warn: () => {}, interrupts }, async (run) => {
    ({ text } = await generateContract(name.split(" "), undefined, false, run));
    return 0;
  });
  const body = text.replace(/^import .*/m, "").replace(/^export const \w+ =/m, "return");
  // oxlint-disable-next-line typescript/no-implied-eval -- the module that the generator has just written
  return { text, contract: new Function("program", body)(program) };
}

for (const [name, [right, wrong]] of Object.entries(LINES)) {
  testWith(name.split(" ")[0])(`the contract of ${name} takes its everyday lines, and no slip`, async () => {
    const { text, contract } = await generate(name);
    const isAccepted = (line: string) => {
      try {
        return Boolean(
          contract
            .test("a")
            .withArgs(...line.split(" "))
            .expectExit(0)
            .build(),
        );
      } catch {
        return false;
      }
    };
    expect(right.split("; ").filter((line) => !isAccepted(line))).toEqual([]);
    expect(wrong.split("; ").filter((line) => line && isAccepted(line))).toEqual([]);
    expect(text).not.toMatch(/"-[*#]"/);
  });
}

testWith("git")("a help that lists only some commands makes no exhaustive suite", async () => {
  const { contract } = await generate("git");
  expect(() => suite("git", contract, [], { exhaustive: true })).toThrow(
    "an open contract cannot be exhaustive",
  );
});
