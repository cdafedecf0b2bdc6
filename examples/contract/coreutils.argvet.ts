// GNU's tools follow the conventions. These contracts list a few of their options.
import { conventions, program, suite } from "argvet";

const sort = program("sort", {
  options: {
    "-k, --key": "value",
    "--parallel": "number",
    "--sort": ["general-numeric", "human-numeric", "month", "numeric", "random", "version"],
  },
});
const head = program("head", { options: { "-n, --lines": "number", "-c, --bytes": "value" } });
const wc = program("wc", { options: { "-l, --lines": "flag", "--files0-from": "value" } });

export default suite("coreutils", "true", [
  suite("sort", sort, [conventions(sort)]),
  suite("head", head, [conventions(head)]),
  suite("wc", wc, [conventions(wc)]),
]);
