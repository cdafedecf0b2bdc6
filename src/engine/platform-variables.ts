/** Without these, Windows programs cannot find system libraries, sockets or the command interpreter. */
const WINDOWS = new Set([
  "COMSPEC",
  "COMMONPROGRAMFILES",
  "COMMONPROGRAMFILES(X86)",
  "NUMBER_OF_PROCESSORS",
  "OS",
  "PATHEXT",
  "PROCESSOR_ARCHITECTURE",
  "PROGRAMDATA",
  "PROGRAMFILES",
  "PROGRAMFILES(X86)",
  "PROGRAMW6432",
  "SYSTEMDRIVE",
  "SYSTEMROOT",
  "WINDIR",
]);
/** The compilers and `git` in /usr/bin are stand-ins that find the real tools through these. */
const MACOS = new Set(["DEVELOPER_DIR", "SDKROOT"]);

/** Those of the caller's variables that this platform needs to start a program. */
export function platformVariables(
  env: Readonly<Record<string, string | undefined>>,
  platform: string = process.platform,
): Record<string, string> {
  const variables: Record<string, string> = {};
  if (platform !== "win32" && platform !== "darwin") return variables;
  for (const [name, value] of Object.entries(env)) {
    const needed = platform === "win32" ? WINDOWS.has(name.toUpperCase()) : MACOS.has(name);
    if (needed && value !== undefined) variables[name] = value;
  }
  return variables;
}
