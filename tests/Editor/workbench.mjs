// Drives real VS Code, served by code-server with the packaged extension, through a headless Chromium.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { chromium } from "playwright-core";
import { serveEditor } from "../../scripts/lib/browser-editor.mjs";
import { inCache } from "../../scripts/lib/paths.mjs";
import { findChromium } from "../../scripts/lib/test-tools.mjs";

/** Every wait ends as soon as its condition holds, so only a failure takes this long. */
const patience = 60_000;

/** For one try inside `eventually`. */
const briefly = { timeout: 5000 };

const steadySettings = {
  // Otherwise a lens that appears can scroll the first lines out of sight.
  "editor.scrollBeyondLastLine": false,
  "editor.find.seedSearchStringFromSelection": "never",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "files.autoSave": "off",
  "workbench.colorTheme": "Default Light Modern",
  "git.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.editor.enablePreview": false,
};

/** Repeats the check until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

export const textOf = async (locator) => (await locator.allTextContents()).join("\n").replaceAll("\u00a0", " ");

export const shows = (locator, pattern) => eventually(async () => assert.match(await textOf(locator), pattern));

let latest;

/** A test that leaves a screenshot in .cache/test-results if it fails. */
export function inEditor(name, body) {
  test(name, () =>
    body().catch(async (error) => {
      await latest?.page?.screenshot({ path: inCache("test-results", `${name.replace(/\W+/g, "-")}.png`) });
      throw error;
    }),
  );
}

export class Workbench {
  /** Opens VS Code on a new folder with these files, the first of them in front. */
  static async start({ files, settings = {}, workspaceTrust = false, extensions = inCache("extensions"), view = {} }) {
    const bench = (latest = new Workbench());
    bench.scratch = mkdtempSync(path.join(tmpdir(), "stela-editor-"));
    bench.folder = path.join(bench.scratch, "games");
    try {
      for (const [name, text] of Object.entries(files)) bench.write(name, text);
      const profile = path.join(bench.scratch, "profile");
      bench.server = await serveEditor({ profile, extensions, workspaceTrust, settings: { ...steadySettings, ...settings } });
      bench.browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
      bench.page = await bench.browser.newPage({ viewport: { width: 1400, height: 900 }, locale: "en-US", ...view });
      bench.page.setDefaultTimeout(patience);
      // A webview's files have a made-up host, which VS Code's service worker answers.
      const isOutside = (url) => url.protocol.startsWith("http") && url.origin !== bench.server.origin && !url.host.includes("vscode-resource");
      await bench.page.route(isOutside, (route) => route.abort());
      await bench.page.goto(bench.server.addressOf(bench.folder, bench.pathOf(Object.keys(files)[0])));
      await bench.page.locator("input[type=password]").fill(bench.server.password);
      await bench.page.keyboard.press("Enter");
      await bench.lines.first().waitFor();
      return bench;
    } catch (error) {
      await bench.stop();
      throw error;
    }
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  pathOf(name) {
    return path.join(this.folder, name);
  }

  write(name, text) {
    mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
    writeFileSync(this.pathOf(name), text);
  }

  get editor() {
    return this.page.locator(".editor-group-container").first();
  }

  /** The lines in sight, with their inlay hints. */
  get lines() {
    return this.editor.locator(".view-line");
  }

  get errors() {
    return this.editor.locator(".squiggly-error");
  }

  get status() {
    return this.page.locator(".statusbar-item", { hasText: "Stela:" });
  }

  get notifications() {
    return this.page.locator(".notification-toast .notification-list-item-message");
  }

  get panel() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  lens(title) {
    return this.editor.locator(".codelens-decoration a:visible", { hasText: title }).first();
  }

  async command(title) {
    const input = this.page.locator(".quick-input-box input");
    const entry = this.page.locator(".quick-input-list .label-name").getByText(title).first();
    // The palette lists what is enabled as it opens, and Stela's commands are enabled only once the server runs.
    await eventually(async () => {
      if (await input.isVisible()) await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await input.fill(`>${title}`, briefly);
      await entry.waitFor(briefly);
    });
    await entry.click();
  }

  /** Solves the game in front from the palette, again if the server was not ready, until the status bar has the verdict. */
  async solve(verdict) {
    await eventually(async () => {
      await this.command("Stela: Solve");
      await this.status.filter({ hasText: verdict }).waitFor(briefly);
    });
  }

  /** Replaces the settings of the machine that the extension runs on. It is done in the editor, as nothing watches the file. */
  async configure(settings) {
    await this.command("Preferences: Open Remote Settings (JSON)");
    await this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await this.page.locator(".tab.active.dirty").waitFor();
    await this.page.keyboard.press("ControlOrMeta+S");
    await this.page.locator(".tab.active:not(.dirty)", { hasText: "settings.json" }).waitFor();
    await this.command("View: Close Editor");
  }

  async open(name) {
    // The explorer may move its rows between finding one and clicking it.
    await eventually(async () => {
      await this.page.getByRole("treeitem", { name }).first().dblclick();
      await this.page.locator(".tab.active", { hasText: name }).first().waitFor(briefly);
      await this.page.locator(`.monaco-editor.focused[data-uri$="${encodeURIComponent(name)}"]`).waitFor(briefly);
    });
  }

  /** Selects the first occurrence with the Find box. A click could miss, as lenses and hints move the text. */
  async select(text) {
    const box = this.editor.locator(".find-widget.visible");
    await eventually(async () => {
      await this.page.keyboard.press("ControlOrMeta+1");
      await this.editor.locator(".monaco-editor.focused").first().waitFor(briefly);
      await this.page.keyboard.press("ControlOrMeta+Home");
      await this.page.keyboard.press("ControlOrMeta+F");
      // The box selects a match only when its text changes.
      for (const typed of ["", text]) await box.getByRole("textbox", { name: "Find" }).fill(typed, briefly);
      await box.locator(".matchesCount", { hasText: /^1 of/ }).waitFor(briefly);
      await this.page.keyboard.press("Escape");
      await box.waitFor({ state: "hidden", ...briefly });
      await this.page.locator(".statusbar-item", { hasText: `(${text.length} selected)` }).waitFor(briefly);
    });
  }

  async putCursorAt(text) {
    await this.select(text);
    await this.page.keyboard.press("ArrowLeft");
  }

  async retype(oldText, newText) {
    await this.select(oldText);
    await this.page.keyboard.type(newText);
    await this.page.keyboard.press("Escape");
  }

  async hoverShows(text, pattern) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.putCursorAt(text);
      await this.page.keyboard.press("ControlOrMeta+K");
      await this.page.keyboard.press("ControlOrMeta+I");
      const hover = this.page.locator(".monaco-hover:visible");
      await hover.filter({ hasText: pattern }).waitFor(briefly);
    });
  }
}
