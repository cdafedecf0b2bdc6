/** What can be planted in the program. Each shows only in a process that is given `STATE`. */
export const FAULTS = [
  "stdout",
  "exit",
  "crash",
  "file",
  "mode",
  "call",
  "unlinked",
  "leak",
  "flaky",
  "value",
];

/** The one input for which the fault "value" shows. */
export const BAD_VALUE = 3;

/** A small program: it reads a word, calls a helper, writes a file and prints. It notes each fault that it shows. */
export const program = (fault, shebang = "#!/bin/sh") => `${shebang}
fault() { [ ${fault} = "$1" ] && [ -n "$STATE" ] && : >"$STATE.shown"; }
[ -n "$ASK" ] && printf 'word? '
read -r word
said=got
fault unlinked && exit 127
fault crash && kill -SEGV $$
[ -n "$WRAPPED" ] && fault leak && exit 99
if [ ${fault} = flaky ] && [ -n "$STATE" ]; then
  if [ -s "$STATE.odd" ]; then : >"$STATE.odd"; else echo >"$STATE.odd" && fault flaky && said=bad; fi
fi
[ "$word" = ${BAD_VALUE} ] && fault value && said=bad
[ -n "$CALL" ] && { fault call || echo "$word" | helper "$word"; }
fault file && : >stray
echo "$word" >out
fault mode && chmod 600 out
fault stdout && said=bad
echo "$said $word"
fault exit && exit 3
echo done
[ -n "$SERVE" ] && : >ready && exec sleep 60
exit 0
`;

/** Stands where valgrind would: only under it does the fault "leak" show. */
export const WRAPPER = '#!/bin/sh\nWRAPPED=1 exec "$@"\n';
