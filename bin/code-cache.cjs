// Compiling the bundle is a third of a one-test run, so V8's bytecode for it is kept beside it. Whoever can write
// there can change the bundle too, which is not so of a shared temporary directory. Node 20 has no cache of its own.
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

/** The files that `argvet check` adds to the main one. None has an `import()`, which does not work in a script. */
const CHECK_PARTS = /^\.\/(?:check|find-warnings|marked-line|read-call)-[\w-]+\.cjs$/;

/** Loads the bundle as `require` would, and starts it. Each `use` has its own cache, of the functions that it calls. */
exports.startBundle = (main, use) => {
  const directory = path.dirname(main);
  // Under Yarn's loader on Node 22, this file's own `require` has no cache.
  const requireBeside = Module.createRequire(main);
  const unsaved = new Map();

  const load = (file, encoding) => {
    if (requireBeside.cache[file]) return requireBeside.cache[file].exports;
    // V8 checks only the length of the source, so the name holds the time of the file's last change.
    const stamp = [use, process.version, process.arch, Math.trunc(fs.statSync(file).mtimeMs)].join("-");
    const cache = `${file}.${stamp}.cache`;
    const cachedData = attempt(() => fs.readFileSync(cache));
    const code = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file).toString(encoding)}\n})`;
    const script = new Script(code, { filename: file, cachedData });
    if (!cachedData || script.cachedDataRejected) unsaved.set(cache, script);
    const loaded = Object.assign(new Module(file), { filename: file, loaded: true });
    requireBeside.cache[file] = loaded;
    script.runInThisContext()(loaded.exports, requirePart, loaded, file, directory);
    return loaded.exports;
  };
  const requirePart = (name) =>
    use === "check" && CHECK_PARTS.test(name)
      ? load(path.join(directory, name), "utf8")
      : requireBeside(name);

  const saveCode = () => {
    if (unsaved.size === 0 || !attempt(() => (fs.accessSync(directory, fs.constants.W_OK), true))) return;
    for (const [cache, script] of unsaved) save(cache, script);
  };
  const start = (startedCheck) => load(main, "latin1").start(saveCode, startedCheck);
  if (use !== "check") return start();
  const { startCheckEarly } = load(path.join(directory, "early-check.cjs"), "utf8");
  void startCheckEarly(process.argv.slice(3)).then(start);
};

/** V8 does not check the bytes, so the file appears whole or not at all. */
function save(cache, script) {
  const partial = `${cache}.${process.pid}.cache`;
  attempt(() => {
    fs.writeFileSync(partial, script.createCachedData(), { mode: 0o644, flush: true });
    fs.renameSync(partial, cache);
  });
  attempt(() => fs.rmSync(partial, { force: true }));
}

/** A cache that cannot be read or written costs only time. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
