export const COMMAND_NAMES = ["check", "contract", "init", "list", "merge", "record"] as const;
