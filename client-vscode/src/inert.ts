const zeroWidthSpace = "\u200b";

/** Notifications read `[label](command:...)` as a link, and the status bar reads `$(name)` as an icon. This breaks both. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${zeroWidthSpace}(`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
