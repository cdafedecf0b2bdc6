// A relative path in one of the caller's variables would come to mean the test's directory, which is removed.
import { delimiter, isAbsolute, resolve } from "node:path";

const PATH_LISTS =
  /^(?:PATH|(?:LD|DYLD)_\w*PATH|LD_(?:DEBUG|PROFILE)_OUTPUT|LLVM_PROFILE_FILE|GCOV_(?:PREFIX|ERROR_FILE)|GOCOVERDIR|NODE_V8_COVERAGE|COVERAGE_(?:FILE|RCFILE|PROCESS_START)|ASDF_\w*(?:DIR|CONFIG_FILE)|(?:RUSTUP|CARGO|VOLTA)_HOME|(?:PY|RB|NOD|GO|J|PL)ENV_(?:ROOT|DIR)|PYTHONUSERBASE|QEMU_LD_PREFIX|RUNFILES_(?:DIR|MANIFEST_FILE)|(?:JAVA|PYTHON)_RUNFILES|TEST_SRCDIR)$/;
/** In these a name without a slash is searched for, and so is no path. */
const NAME_LISTS = /^(?:LD_(?:PRELOAD|AUDIT)|DYLD_INSERT_LIBRARIES|\w+SAN_SYMBOLIZER_PATH)$/;
/** Sanitizers separate options by colons, commas or white space, and allow quotes around a value. */
const SANITIZER_OPTION = /(\w+)=(?:"([^"]*)"|'([^']*)'|([^\s:,]*))/g;
const SANITIZER_PATHS =
  /^(?:log_path|suppressions|include|include_if_exists|coverage_dir|external_symbolizer_path)$/;

/** A variable's value, with each relative path in it made absolute. */
export function anchorPaths(name: string, value: string): string {
  if (PATH_LISTS.test(name)) return value.split(delimiter).map(anchor).join(delimiter);
  if (NAME_LISTS.test(name))
    return value.replace(/[^\s:]+/g, (word) => (word.includes("/") ? anchor(word) : word));
  if (!name.endsWith("SAN_OPTIONS")) return value;
  return value.replace(
    SANITIZER_OPTION,
    (option, key: string, double?: string, single?: string, bare?: string) => {
      const path = double ?? single ?? bare ?? "";
      const isStream = key === "log_path" && (path === "stdout" || path === "stderr");
      if (!SANITIZER_PATHS.test(key) || isStream || anchor(path) === path) return option;
      const mark = /[\s:,]/.test(anchor(path)) ? (anchor(path).includes('"') ? "'" : '"') : "";
      return `${key}=${mark}${anchor(path)}${mark}`;
    },
  );
}

function anchor(path: string): string {
  // `$ORIGIN` and `@loader_path` are the loader's own to expand, and Windows allows quotes.
  return path === "" || isAbsolute(path) || /^[$@"]/.test(path) ? path : resolve(path);
}
