// Tests that a contract writes. To see them fail, plant faults that jot.sh names:
//   FAULTS=missing-value,color npx argvet examples/contract
//   FAULTS=pair npx argvet examples/contract
import { conventions, program, suite } from "argvet";
import { commandLines, property } from "argvet/property";

const faults = process.env.FAULTS ?? "";

const jot = program(["env", `FAULTS=${faults}`, "./jot.sh"], {
  options: { "--help": "flag" },
  commands: {
    list: {
      options: {
        "--numbered": "flag",
        "--reverse": "flag",
        "--unique": "flag",
        "--upper": "flag",
        "--width": "number",
        "--case": ["upper", "lower"],
      },
    },
  },
});

const lines = commandLines(jot, { commands: ["list"], options: "all", operands: ["milk", "call Ada", "-5"] });

export default suite("jot", jot, [
  conventions(jot, { commands: ["list"] }),

  property(
    "takes any options together",
    lines,
    (words) =>
      jot
        .test()
        .withArgs(...words)
        .expectExit(0),
    { runs: 50 },
  ),
]);
