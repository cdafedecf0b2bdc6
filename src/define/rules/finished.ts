// Mistakes that only a whole file shows. They have no type: a call that comes later, or a group around the test, may
// skip it or mark it `failing`, and such a test is not judged. They are found in plan/discarded and judge/clashes.

export const DISCARDED_CALL =
  "the result of % is discarded, and a builder never changes: chain the call, or keep what it returns";
export const DISCARDED_MEMBER = "this % is in no suite, so it would not run: put it in a suite's list";

export const UNFIT_TEXT =
  "% is expected to be '%', which cannot pass the check that it %: change one of the two";
export const OPPOSITE_CHECKS = "no % can pass both checks, that it % and that it %: change one of the two";
export const NOTHING_FITS = "no % can pass the check that it %, as every text matches: narrow the RegExp";
export const OTHER_CALLS = "the calls of '%' are expected in two ways that cannot both hold: keep one";
export const LISTED_AND_NOT =
  "expectDirectory lists '%', which expectNoFile rules out: change one of the two";
export const NOT_LISTED =
  "'%' is expected, but expectDirectory('%') allows only the files that it lists: add it there";
export const SEND_TO_FILE =
  "stdin is redirected, so nothing reads what the dialogue sends: drop one of the two, or add .withTerminal()";
export const OTHER_ENTRY = "'%' is expected as two entries that cannot both hold: keep one";
export const BEHIND_ENTRY = "'%' is expected, but '%' is expected to be no directory: change one of the two";
export const LINK_TO_DIRECTORY = "'%' cannot be a hard link to the directory '%': use { symlink }";
export const LINKS_IN_A_RING = "the hard link '%' leads only to other hard links: make one of them a file";
export const NO_SUCH_SCREEN = "no terminal shows the expected screen, as %";
export const STUB_WITH_WORDS =
  "the stub '%' can never be called, as a stub is named by its command alone: use .withStub('%'), and check the words with expectCalls";

// Only the suite knows a transcript's program.
export const NO_TRANSCRIPT_NAME =
  "a program of several words has no name for the transcript to call: give one, as in transcript(path, { as: 'tool' })";

// The compiler lets any value into a template.
export const AS_TEXT =
  "argvet's % is not text, and would read [object Object]: pass it whole, or write the text itself";
export const IN_DIR_AS_TEXT =
  "inDir(...) has no text until the test runs, and would read [object Object]: put the whole path inside it, or use a relative path";
