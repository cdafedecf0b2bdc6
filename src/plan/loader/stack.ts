import { positionMaps } from "../../shared/source.js";
import { joinWrappers, type WrittenSite } from "../../shared/wrapper-frames.js";

let installed = false;

/** From now on, stack traces give positions in the user's files as they are written. */
export function mapStackTraces(): void {
  if (installed) return;
  installed = true;
  // oxlint-disable-next-line typescript/unbound-method -- Node's own uses no `this`
  const format = Error.prepareStackTrace ?? formatStack;
  Error.prepareStackTrace = (error, sites): unknown => {
    if (!sites.some((site) => positionMaps.has(site.getFileName() ?? ""))) return format(error, sites);
    return appendFrames(format(error, []), sites);
  };
}

function formatStack(error: Error, sites: NodeJS.CallSite[]): string {
  return appendFrames(Error.prototype.toString.call(error), sites);
}

function appendFrames(heading: unknown, sites: readonly NodeJS.CallSite[]): string {
  return [heading, ...joinWrappers(sites).map(formatFrame)].join("\n    at ");
}

function formatFrame({ site, place }: WrittenSite): string {
  const text = (site as { toString(): string }).toString();
  const map = positionMaps.get(site.getFileName() ?? "");
  if (!map) return text;
  const { line, column } = map(place.getLineNumber() ?? 1, place.getColumnNumber() ?? 1);
  return text.replace(/:\d+:\d+(?=\)?$)/, `:${line}:${column}`);
}
