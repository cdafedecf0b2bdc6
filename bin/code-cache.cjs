// Compiling the bundle is a third of a one-test run, so V8's bytecode for it is kept beside it. Whoever can write
// there can change the bundle too, which is not so of a shared temporary directory. Node 20 has no cache of its own.
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

/** Loads the bundle as `require` would, and starts it. Each `use` has its own cache, of the functions that it calls. */
exports.startBundle = (file, use) => {
  // V8 checks only the length of the source, so the name holds the time of the bundle's last change.
  const stamp = [use, process.version, process.arch, Math.trunc(fs.statSync(file).mtimeMs)].join("-");
  const directory = path.dirname(file);
  const cache = path.join(directory, `${stamp}.cache`);
  const cachedData = attempt(() => fs.readFileSync(cache));
  const code = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, "latin1")}\n})`;
  const script = new Script(code, { filename: file, cachedData });
  const bundle = Object.assign(new Module(file), { filename: file, loaded: true });
  // Under Yarn's loader on Node 22, this file's own `require` has no cache.
  const requireBeside = Module.createRequire(file);
  requireBeside.cache[file] = bundle;
  script.runInThisContext()(bundle.exports, requireBeside, bundle, file, directory);

  const isMissing = !cachedData || script.cachedDataRejected;
  const isWanted = isMissing && attempt(() => (fs.accessSync(directory, fs.constants.W_OK), true));
  bundle.exports.start(isWanted ? () => save(cache, script) : undefined);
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
