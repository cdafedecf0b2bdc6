// The last digits of floating-point results differ between machines and libraries.
import { closeTo, suite, test } from "argvet";

export default suite("awk", "awk", [
  test("computes pi")
    .withArgs('BEGIN { printf "pi = %.15f\\n", 4 * atan2(1, 1) }')
    .expectStdout(closeTo("pi = 3.14159265\n", { absolute: 1e-8 })),

  test("gives a mean and a deviation")
    .withArgs(
      "{ sum += $1; squares += $1 * $1 } END { mean = sum / NR; print mean, sqrt(squares / NR - mean * mean) }",
    )
    .withStdin("1.5\n2.25\n4\n")
    .expectStdout(closeTo("2.583 1.047\n", { relative: 1e-3 })),
]);
