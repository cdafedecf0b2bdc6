// Modes, times and links are given and expected as entries, and a pipeline runs the tar that is under test.
import { bytes, contains, normalized, suite, test } from "argvet";

const then = new Date("2009-02-13T23:31:30Z");

const tree = test()
  .requires("tar")
  .withFiles({
    "from/key": { content: "secret\n", mode: 0o600, mtime: then },
    "from/latest": { symlink: "key" },
    "from/empty": { directory: true, mode: 0o700 },
    to: { directory: true },
  });

export default suite("tar", "tar", [
  tree
    .withName("unpacks what it packed")
    .withFiles({ "from/same": { hardlink: "from/key" } })
    .withShell("tar -cf - -C from . | tar -xpf - -C to")
    .expectDirectory("to", {
      key: { content: "secret\n", mode: 0o600, mtime: then },
      same: { hardlink: "to/key" },
      latest: { symlink: "key" },
      empty: { directory: true, mode: 0o700 },
    }),

  tree
    .withName("writes whole blocks")
    .withArgs("-cf", "-", "from")
    .expectStdout(bytes((data) => data.length > 0 && data.length % 512 === 0)),

  tree
    .withName("lists a link with its target")
    .withShell("tar -cf - from/latest | tar -tvf -")
    .expectStdout(normalized((text) => text.replace(/ +/g, " "), contains(" from/latest -> key\n"))),

  tree
    .withName("notices a full disk")
    .skipIf(process.platform !== "linux", "needs /dev/full")
    .withArgs("-cf", "-", "from")
    .withRedirect({ stdout: "/dev/full" })
    .expectExit((code) => code !== 0),
]);
