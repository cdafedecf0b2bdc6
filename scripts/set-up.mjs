// Makes a fresh clone ready, so that `npm start` and `npm test` each work alone.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (
  changed("node_modules/.package-lock.json") < changed("package-lock.json") ||
  !changed("node_modules/rolldown")
) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: root, stdio: "inherit" });
}
await import("./build.mjs");
