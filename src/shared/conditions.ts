/** The words of a NODE_OPTIONS. Double quotes keep spaces in a word, and inside them a backslash escapes. */
export function listNodeOptions(text: string | undefined): string[] {
  return (text?.match(/(?:[^ "]|"(?:[^"\\]|\\.)*")+/g) ?? []).map((word) =>
    word.replace(/"((?:[^"\\]|\\.)*)"/g, (_all, inner: string) => inner.replace(/\\(.)/g, "$1")),
  );
}

/** The conditions by which this Node reads a package's `exports`, apart from `import` or `require`. */
export function listConditions(): string[] {
  const words = [...listNodeOptions(process.env.NODE_OPTIONS), ...process.execArgv];
  const own = words.flatMap((word, at) =>
    word === "--conditions" || word === "-C"
      ? (words[at + 1] ?? [])
      : (/^--conditions=(.*)/s.exec(word)?.[1] ?? []),
  );
  return ["node", "module-sync", ...(words.includes("--no-addons") ? [] : ["node-addons"]), ...own];
}
