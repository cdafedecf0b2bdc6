// For each matcher: the literals that it keeps, and a call that it refuses.
import {
  bytes,
  closeTo,
  contains,
  golden,
  inDir,
  inOrder,
  json,
  like,
  lines,
  type Match,
  type Matcher,
  normalized,
  not,
  snapshot,
} from "argvet";
import { expectAssignable, expectError, expectType } from "tsd";

expectType<Match<"inOrder", readonly ["a", "b"]>>(inOrder("a", "b"));
expectType<Match<"like", "a [..]">>(like("a [..]"));
expectType<Match<"lines", readonly ["a", RegExp]>>(lines(["a", /b/]));
expectType<Match<"not", Match<"contains", "a">>>(not(contains("a")));
expectType<Match<"normalized", "a">>(normalized((text) => text.trim(), "a"));
expectAssignable<Matcher[]>([closeTo("1"), golden("a"), json([]), snapshot(), snapshot("a")]);

lines([(line) => (expectType<string>(line), true)]);
not((text) => (expectType<string>(text), true));
bytes((data) => (expectType<Uint8Array>(data), true));

expectError(contains(""));
expectError(inOrder("a", ""));
expectError(like("..."));
expectError(lines("a"));
expectError(lines([1]));
expectError(not(["a"]));
expectError(closeTo("1", { absolute: -1 }));
expectError(golden(inDir("a")));
expectError(snapshot(/a/));
expectError(bytes((data) => data.length));
expectError(normalized((text) => text.length, "a"));
