// A reporter that holds each verdict against the one in the test's name, and looks for descriptors left open.
import { readdirSync, readlinkSync } from "node:fs";

function descriptors() {
  return readdirSync("/proc/self/fd").flatMap((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`);
    } catch {
      return [];
    }
  });
}

let before;

export default {
  onEvent(event) {
    if (event.type === "runStart") before = descriptors();
    if (event.type !== "runEnd") return;
    const { results } = event.report;
    const wrong = results.flatMap(({ path: [, name], status, timedOut, leaked, checks }) => {
      const verdict = [status, timedOut && "timedOut", leaked && "leaked"].filter(Boolean).join(" ");
      return name.endsWith(`: ${verdict}`)
        ? []
        : `'${name}' was ${verdict}: ${checks.find(({ ok }) => !ok)?.message}`;
    });
    const opened = descriptors().filter((target) => {
      const at = before.indexOf(target);
      // Node keeps /dev/null in reserve from its first stream on.
      return at === -1 ? target !== "/dev/null" : before.splice(at, 1).length === 0;
    });
    console.error(`audit: ${JSON.stringify({ total: results.length, wrong, descriptors: opened })}`);
  },
};
