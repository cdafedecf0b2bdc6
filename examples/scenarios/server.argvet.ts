import { json, scenario, service, suite, test } from "argvet";

export default suite(
  "server",
  [process.execPath, "./server.mjs"],
  [
    scenario("greets a client, and closes when told to", [
      ({ port }) =>
        service(test().withArgs(`${port}`).expectStdout("GET /world\nclosed\n"), { ready: { port } }),
      ({ port }) =>
        test()
          .withProgram("curl")
          .withArgs("--silent", "--show-error", `http://127.0.0.1:${port}/world`)
          .expectStdout(json({ greeting: "hello, world" })),
    ]),
  ],
  { requires: ["curl"] },
);
