// Testing against a reference: no expected output is written down.
import { each, suite, test } from "argvet";

const scripts = {
  arithmetic: "echo $((7 / 2)) $((1 << 4))",
  "field splitting": "IFS=:; list=a:b::c; printf '[%s]' $list",
  "pattern removal": "path=/a/b.tar.gz; echo ${path##*/} ${path%.*}",
  redirection: "echo one >out; echo two >>out",
  "exit in a trap": "trap 'exit 7' EXIT; true",
};

export default suite(
  "dash",
  "dash",
  [
    each("agrees with bash", scripts, (script) =>
      test().withArgs("-c", script).expectSameAs("bash", { anyExit: true }),
    ),
  ],
  { requires: ["dash", "bash"] },
);
