/** The conditions by which this Node reads a package's `exports`, apart from `import` or `require`. */
export function listConditions(): string[] {
  // In NODE_OPTIONS, double quotes keep spaces in a word, and inside them a backslash escapes.
  const inherited = (process.env.NODE_OPTIONS?.match(/(?:[^ "]|"(?:[^"\\]|\\.)*")+/g) ?? []).map((word) =>
    word.replace(/"((?:[^"\\]|\\.)*)"/g, (_all, inner: string) => inner.replace(/\\(.)/g, "$1")),
  );
  const words = [...inherited, ...process.execArgv];
  const own = words.flatMap((word, at) =>
    word === "--conditions" || word === "-C"
      ? (words[at + 1] ?? [])
      : (/^--conditions=(.*)/s.exec(word)?.[1] ?? []),
  );
  return ["node", "module-sync", ...(words.includes("--no-addons") ? [] : ["node-addons"]), ...own];
}
