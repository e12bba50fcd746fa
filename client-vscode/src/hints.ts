import type { Middleware } from "vscode-languageclient/node";

/**
 * Sets a hint off from the text before it. VS Code draws the protocol's padding as a hairline, and with
 * `editor.inlayHints.padding` it leaves a gap after every 50 characters, even inside a number.
 */
export const spacedHints: Middleware = {
  async provideInlayHints(document, range, token, next) {
    const hints = await next(document, range, token);
    for (const hint of hints ?? []) {
      if (typeof hint.label === "string") hint.label = ` ${hint.label}`;
    }
    return hints;
  },
};
