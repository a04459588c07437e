import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { build } from "esbuild";
import { launchBrowser } from "../support/browser.js";
import { eventually, hasTexts } from "../support/playground.js";
import { root, serve } from "../support/server.js";

// A page whose editor has extensions of its own. Its language has HTML's comments, and comes first.
const contents = `
  import { autocompletion } from "@codemirror/autocomplete";
  import { defaultKeymap } from "@codemirror/commands";
  import { StreamLanguage } from "@codemirror/language";
  import { EditorView, keymap } from "@codemirror/view";
  import { load } from "proviso";
  import { proviso } from "proviso/codemirror";

  window.engine = await load({ wasm: "/dist/proviso.wasm" });
  const own = {
    none: [],
    html: StreamLanguage.define({
      token: (stream) => void stream.skipToEnd(),
      languageData: { commentTokens: { block: { open: "<!--", close: "-->" } } },
    }),
    selecting: autocompletion({ selectOnOpen: true, interactionDelay: 0 }),
    silent: autocompletion({ interactionDelay: 0 }),
    unselecting: autocompletion({ selectOnOpen: false, interactionDelay: 0 }),
  };
  window.start = (name, doc, options) => {
    window.view?.destroy();
    window.reported = [];
    const sink = EditorView.exceptionSink.of((error) => reported.push(error.message));
    const extensions = [own[name], proviso(engine, options), keymap.of(defaultKeymap), sink];
    window.view = new EditorView({ parent: document.body, doc, extensions });
    view.focus();
  };`;

let browser;
let server;
let page;

before(async () => {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  const html = '<!doctype html><body><script type="module" src="/page.js"></script>';
  server = await serve({ pages: { "/index.html": html, "/page.js": outputFiles[0].text } });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(server.url);
  await page.waitForFunction(() => window.start);
});

after(async () => {
  await browser?.close();
  server?.close();
});

const start = (...args) => page.evaluate((args) => window.start(...args), args);
const doc = () => page.evaluate(() => view.state.doc.toString());

test("Ctrl+/ writes the dialect's own comment, and takes it away", async () => {
  for (const own of ["none", "html"]) {
    for (const [dialect, text, commented] of [
      ["freemarker", "<p>${a}</p>", "<#-- <p>${a}</p> -->"],
      ["soy", "<p>{$a}</p>", "// <p>{$a}</p>"],
      ["haplo", "false\ntrue", "// false\ntrue"],
      ["carbone", "{d.a}", own === "html" ? "<!-- {d.a} -->" : "{d.a}"],
    ]) {
      await start(own, text, { dialect });
      await page.keyboard.press("ControlOrMeta+/");
      assert.equal(await doc(), commented);
      if (dialect === "freemarker" || dialect === "soy") {
        assert.equal(
          await page.evaluate((dialect) => engine.render(`${view.state.doc}`, { a: 1 }, { dialect }), dialect),
          "",
        );
      }
      await page.keyboard.press("ControlOrMeta+/");
      assert.equal(await doc(), text);
    }
  }
});

test("it starts beside the host's own autocompletion, and Enter takes only what was chosen", async () => {
  for (const own of ["silent", "unselecting"]) {
    for (const [keys, result] of [
      [["Enter"], "{d.n\n"],
      [["a", "Enter"], "{d.na\n"],
      [["ArrowDown", "Enter"], "{d.name"],
    ]) {
      await start(own, "", { dialect: "carbone", data: { name: 1, nation: 2 } });
      await page.keyboard.type("{d.n");
      for (const key of keys) {
        await page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)").waitFor();
        await hasTexts(page.locator(".cm-completionLabel"), ["name", "nation"]);
        await page.keyboard.press(key);
      }
      assert.equal(await doc(), result);
    }
  }
});

test("a host that asks for a selected suggestion gets it", async () => {
  await start("selecting", "", { dialect: "carbone", data: { name: 1, nation: 2 } });
  await page.keyboard.type("{d.n");
  await page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)").waitFor();
  await hasTexts(page.locator("[aria-selected] .cm-completionLabel"), ["name"]);
  await page.keyboard.press("Enter");
  assert.deepEqual([await doc(), await page.evaluate(() => reported)], ["{d.name", []]);
});

test("an option that would have no effect is reported by name", async () => {
  for (const [options, name] of [
    [{ dialect: "soy", form: true }, /option form/],
    [{ dialect: "haplo", partial: { name: "a", template: "true" } }, /option partial/],
    [{ dialect: "soy", sample: {} }, /"sample"/],
  ]) {
    await start("none", "true", options);
    await eventually(async () => assert.match(await page.evaluate(() => reported.join()), name));
  }
});
